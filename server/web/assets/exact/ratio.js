// Rational numbers.

import { abs, gcd, size } from "./integer.js";

/** @typedef {[numerator: bigint, denominator: bigint]} Ratio The denominator is positive. */

/** @type {(ratio: Ratio) => Ratio} */
export function lowestTerms([n, d]) {
  const common = gcd(n, d);
  return [n / common, d / common];
}

/** @type {(n: bigint, bits: number) => Ratio} n / 2^bits */
export const dyadic = (n, bits) => (bits < 0 ? [n << BigInt(-bits), 1n] : [n, 1n << BigInt(bits)]);

/**
 * @param {string} text An integer, a fraction or a decimal.
 * @returns {Ratio | null} Null for any other text.
 */
export function parseRatio(text) {
  const match = /^(-?\d+)(?:\.(\d+)|\/(0*[1-9]\d*))?$/.exec(text);
  if (!match) return null;
  const [, whole, decimals = "", denominator] = match;
  return [BigInt(whole + decimals), BigInt(denominator ?? 10n ** BigInt(decimals.length))];
}

/** @param {Ratio} ratio */
export function formatRatio(ratio) {
  const [n, d] = lowestTerms(ratio);
  return d === 1n ? `${n}` : `${n}/${d}`;
}

/**
 * Either part may be past the range of floats.
 * @param {Ratio} ratio
 */
export function toFloat([n, d]) {
  if (n === 0n) return 0;
  const bits = 64 + size(d) - size(n);
  return Number((n << BigInt(bits)) / d) * 2 ** -bits;
}

/** @param {number} value Finite. */
export function fromFloat(value) {
  let bits = 0;
  for (; !Number.isInteger(value); bits++) value *= 2;
  return dyadic(BigInt(value), bits);
}

/**
 * The number with the least denominator, and then the least size, in a closed interval.
 * @type {(low: Ratio, high: Ratio) => Ratio}
 */
export function simplestBetween([a, b], [c, d]) {
  if (a <= 0n && c >= 0n) return [0n, 1n];
  const direction = c < 0n ? -1n : 1n;
  if (c < 0n) [a, b, c, d] = [abs(c), d, abs(a), b];
  // Follows the continued fractions of both ends until they part.
  let [p, q, lastP, lastQ] = [1n, 0n, 0n, 1n];
  for (;;) {
    const ceiling = (a + b - 1n) / b;
    if (ceiling * d <= c) return [direction * (ceiling * p + lastP), ceiling * q + lastQ];
    const floor = ceiling - 1n;
    [p, q, lastP, lastQ] = [floor * p + lastP, floor * q + lastQ, p, q];
    [a, b, c, d] = [d, c - floor * d, b, a - floor * b];
  }
}
