// What BigInt lacks.

const LEADING_BITS = 1024n;

/** @param {bigint} n */
export const abs = (n) => (n < 0n ? -n : n);

/** @param {bigint} n */
export const sign = (n) => Number(n > 0n) - Number(n < 0n);

/**
 * The length of |n| in bits, rounded up to a multiple of 4.
 * @param {bigint} n
 */
export const size = (n) => 4 * abs(n).toString(16).length;

/**
 * Lehmer's step: Euclid's algorithm on the leading bits gives a unimodular matrix that shortens
 * both numbers.
 * @param {bigint} a
 * @param {bigint} b No larger than a.
 */
function shorten(a, b) {
  const shift = BigInt(size(a)) - LEADING_BITS;
  let [upper, lower] = [
    [a >> shift, 1n, 0n],
    [b >> shift, 0n, 1n],
  ];
  while (lower[0] >> (LEADING_BITS / 2n + 32n)) {
    const quotient = upper[0] / lower[0];
    [upper, lower] = [lower, lower.map((entry, n) => upper[n] - quotient * entry)];
  }
  return [upper, lower].map(([, u, v]) => abs(u * a + v * b));
}

/** @type {(a: bigint, b: bigint) => bigint} */
export function gcd(a, b) {
  [a, b] = [abs(a), abs(b)];
  while (b) {
    [a, b] = [b, a % b];
    if (b >> (2n * LEADING_BITS)) [a, b] = shorten(a, b);
  }
  return a;
}
