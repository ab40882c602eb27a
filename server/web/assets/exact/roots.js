// The real roots of a polynomial over the integers, isolated by Descartes' rule of signs.

import { abs, sign, size } from "./integer.js";
import { dyadic } from "./ratio.js";
import { magnify, scaledValue } from "./univariate.js";

/** @typedef {import("./univariate.js").Univariate} Univariate */

/**
 * The only root of f from low / 2^bits up to, but without, (low + 1) / 2^bits.
 * @typedef {{f: Univariate, low: bigint, bits: number}} Root
 */

/**
 * At least the number of roots between 0 and 1, and equal to it if it is below 2.
 * @param {Univariate} f
 */
function descartesBound(f) {
  const signs = magnify([...f].reverse(), 1n, 0)
    .map(sign)
    .filter(Boolean);
  return signs.filter((s, n) => s === -signs[n + 1]).length;
}

/**
 * @param {Univariate} f Without repeated roots, and not zero.
 * @returns {Root[]} In rising order.
 */
export function realRoots(f) {
  const degree = f.length - 1;
  // Fujiwara's bound, with room for the rounding in size().
  const growth = f.slice(0, -1).map((c, i) => (size(c) - size(f[degree]) + 4) / (degree - i));
  const reach = Math.ceil(Math.max(0, ...growth)) + 1;

  const roots = [];
  const pending = [0n, -1n].map((low) => ({ low, bits: -reach, g: magnify(f, low, -reach) }));
  for (let interval; (interval = pending.pop());) {
    const { low, bits, g } = interval;
    const count = descartesBound(g) + Number(g[0] === 0n);
    if (count === 1) roots.push({ f, low, bits });
    if (count < 2) continue;
    for (const half of [1n, 0n]) {
      pending.push({ low: 2n * low + half, bits: bits + 1, g: magnify(g, half, 1) });
    }
  }
  return roots;
}

/**
 * The same root, to at least so many bits after the point.
 * @type {(root: Root, precision: number) => Root}
 */
export function refine({ f, low, bits }, precision) {
  const signAt = (/** @type {bigint} */ n) => sign(scaledValue(f, dyadic(n, bits)));
  for (let atLow = signAt(low); bits < precision;) {
    [low, bits] = [2n * low, bits + 1];
    const atMiddle = atLow && signAt(low + 1n);
    if (atMiddle !== -atLow) [low, atLow] = [low + 1n, atMiddle];
  }
  return { f, low, bits };
}

/**
 * The value of g at a root and a bound on its error, both times 2^bits.
 * @param {Univariate} g
 * @param {Root} root Its bits are not negative.
 */
export function enclose(g, { low, bits }) {
  const shift = BigInt(bits);
  let [value, error] = [0n, 0n];
  for (const c of [...g].reverse()) {
    error = ((error * (abs(low) + 1n) + abs(value)) >> shift) + 2n;
    value = ((value * low) >> shift) + (c << shift);
  }
  return [value, error];
}
