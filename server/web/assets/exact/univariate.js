// Polynomials in one variable over the integers.

import { abs, gcd, size } from "./integer.js";

/** @typedef {bigint[]} Univariate Lowest coefficient first, and no zero at the end. */

/** @param {bigint[]} f */
export function trim(f) {
  while (f.at(-1) === 0n) f.pop();
  return f;
}

/** @type {(f: Univariate, factor: number) => Univariate} */
export const times = (f, factor) => trim(f.map((c) => c * BigInt(factor)));

/** @type {(f: Univariate) => Univariate} */
export const derivative = (f) => f.slice(1).map((c, i) => c * BigInt(i + 1));

/** @type {(f: Univariate, g: Univariate) => Univariate} */
export const subtract = (f, g) =>
  trim((f.length > g.length ? f : g).map((_, i) => (f[i] ?? 0n) - (g[i] ?? 0n)));

/** @type {(f: Univariate, g: Univariate) => Univariate} */
export function multiply(f, g) {
  const product = Array(f.length + g.length).fill(0n);
  f.forEach((a, i) => g.forEach((b, j) => (product[i + j] += a * b)));
  return trim(product);
}

/**
 * The quotient over the integers, or null if there is none.
 * @type {(f: Univariate, g: Univariate) => Univariate | null}
 */
function tryDivide(f, g) {
  const rest = [...f];
  const quotient = [];
  for (let i = f.length - g.length; i >= 0; i--) {
    const q = rest[i + g.length - 1] / g[g.length - 1];
    if (q) g.forEach((c, j) => (rest[i + j] -= q * c));
    if (rest[i + g.length - 1]) return null;
    quotient.push(q);
  }
  return trim(rest).length ? null : quotient.reverse();
}

/** @type {(g: Univariate, f: Univariate) => boolean} */
export const divides = (g, f) => tryDivide(f, g) !== null;

/** @type {(f: Univariate, g: Univariate) => Univariate} */
export function divide(f, g) {
  const quotient = tryDivide(f, g);
  if (!quotient) throw new Error("A division that must be exact left a remainder.");
  return quotient;
}

/**
 * The multiple of f with coprime coefficients, of which the leading one is positive.
 * @param {Univariate} f
 */
export function primitive(f) {
  const content = f.reduce(gcd, 0n);
  return f.map((c) => c / (f[f.length - 1] < 0n ? -content : content));
}

/**
 * f(n/d) times d^degree.
 * @param {bigint[]} f
 * @param {import("./ratio.js").Ratio} point
 */
export function scaledValue(f, [n, d], degree = f.length - 1) {
  let [value, power] = [0n, 1n];
  for (let i = degree; i >= 0; i--, power *= d) value = value * n + (f[i] ?? 0n) * power;
  return value;
}

/**
 * f((origin + t) / 2^bits), times 2^(bits degree) if bits is positive.
 * @param {bigint[]} f
 * @param {bigint} origin
 * @param {number} bits
 */
export function magnify(f, origin, bits, degree = f.length - 1) {
  const g = f.map((c, i) => c << BigInt(bits > 0 ? bits * (degree - i) : -bits * i));
  for (let low = 0; origin && low < g.length; low++) {
    for (let i = g.length - 2; i >= low; i--) g[i] += origin * g[i + 1];
  }
  return g;
}

/**
 * The primitive greatest common divisor, read from the digits of that of two values. By Char,
 * Geddes and Gonnet, in a base past twice the coefficients, a candidate that divides both is right.
 * @type {(f: Univariate, g: Univariate) => Univariate}
 */
export function commonDivisor(f, g) {
  [f, g] = [primitive(f), primitive(g)];
  if (!f.length || !g.length) return f.length ? f : g;
  const height = Math.min(...[f, g].map((h) => size(h.reduce((all, c) => all | abs(c), 0n))));
  for (let bits = height + 16; ; bits *= 2) {
    const [a, b] = [f, g].map((h) => h.reduceRight((sum, c) => (sum << BigInt(bits)) + c, 0n));
    const digits = [];
    for (let rest = gcd(a, b); rest; rest = (rest - digits[digits.length - 1]) >> BigInt(bits)) {
      digits.push(BigInt.asIntN(bits, rest));
    }
    const candidate = primitive(digits);
    if (divides(candidate, f) && divides(candidate, g)) return candidate;
  }
}

/**
 * Yun's algorithm. Entry n is primitive, and has once each root that f has n + 1 times.
 * @param {Univariate} f Not zero.
 */
export function squarefreeFactors(f) {
  const factors = [];
  for (let slope = derivative(f); f.length > 1;) {
    const factor = commonDivisor(f, slope);
    f = divide(f, factor);
    slope = subtract(divide(slope, factor), derivative(f));
    factors.push(factor);
  }
  return factors.slice(1);
}
