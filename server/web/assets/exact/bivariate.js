// Polynomials in x and y over the integers.

import { divide, magnify, primitive, scaledValue, times, trim } from "./univariate.js";

/** @typedef {import("./ratio.js").Ratio} Ratio */
/** @typedef {bigint[][]} Bivariate Row j is the Univariate at y^j. The last row is not zero. */
/** @typedef {[coefficient: bigint, xExponent: number, yExponent: number]} Entry */

/**
 * @param {Entry[]} entries Those with the same exponents are added.
 * @returns {Bivariate}
 */
export function fromEntries(entries) {
  /** @type {Bivariate} */
  const rows = [];
  for (const [c, i, j] of entries) {
    while (rows.length <= j) rows.push([]);
    while (rows[j].length <= i) rows[j].push(0n);
    rows[j][i] += c;
  }
  rows.forEach(trim);
  while (rows.at(-1)?.length === 0) rows.pop();
  return rows;
}

/** @type {(f: Bivariate) => Entry[]} */
export const entriesOf = (f) =>
  f.flatMap((row, j) => row.flatMap((c, i) => (c ? [/** @type {Entry} */ ([c, i, j])] : [])));

/** @param {Bivariate} f */
export const totalDegree = (f) => Math.max(-1, ...entriesOf(f).map(([, i, j]) => i + j));

/** @param {Bivariate} f */
const width = (f) => Math.max(0, ...f.map((row) => row.length));

/** @param {Bivariate} f */
export const transpose = (f) => fromEntries(entriesOf(f).map(([c, i, j]) => [c, j, i]));

/** @param {Bivariate} f */
export const derivativeInY = (f) => f.slice(1).map((row, j) => times(row, j + 1));

/**
 * f(x + slant y, y)
 * @param {Bivariate} f
 * @param {bigint} slant
 */
export function shear(f, slant) {
  /** @type {Entry[]} */
  const entries = [];
  for (const [c, i, j] of entriesOf(f)) {
    for (let n = 0, term = c; n <= i; term = (term * slant * BigInt(i - n)) / BigInt(++n)) {
      entries.push([term, i - n, j + n]);
    }
  }
  return fromEntries(entries);
}

/**
 * A positive multiple of f((x0 + x) / 2^bits, (y0 + y) / 2^bits).
 * @param {Bivariate} f
 * @param {bigint[]} origin x0 and y0.
 * @param {number} bits
 */
export function magnifyPlane(f, origin, bits) {
  for (const start of origin) {
    const degree = width(f) - 1;
    f = transpose(f.map((row) => magnify(row, start, bits, degree)));
  }
  return f;
}

/** @type {(f: Bivariate, x: Ratio, y: Ratio) => boolean} */
export function vanishesAt(f, x, y) {
  const degree = width(f) - 1;
  const onLine = f.map((row) => scaledValue(row, x, degree));
  return scaledValue(onLine, y) === 0n;
}

/**
 * f(x, x^stride)
 * @type {(f: Bivariate, stride: number) => bigint[]}
 */
const pack = (f, stride) => fromEntries(entriesOf(f).map(([c, i, j]) => [c, i + j * stride, 0]))[0];

/** @type {(f: bigint[], stride: number) => Bivariate} */
const unpack = (f, stride) => fromEntries(f.map((c, n) => [c, n % stride, Math.floor(n / stride)]));

/** @param {Bivariate} f Not zero. */
export const withoutContent = (f) => unpack(primitive(pack(f, width(f))), width(f));

/**
 * @param {Bivariate} f Not zero.
 * @param {Bivariate} factor Divides f over the integers.
 */
export const cofactor = (f, factor) =>
  unpack(divide(pack(f, width(f)), pack(factor, width(f))), width(f));
