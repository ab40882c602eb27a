// What the subresultants of two curves prove about their common points. Both curves have constant
// leading coefficients in y, so that they never meet at infinity on a vertical line.

import { vanishesAt, withoutContent } from "./bivariate.js";
import { abs } from "./integer.js";
import { dyadic, simplestBetween, toFloat } from "./ratio.js";
import { enclose, realRoots, refine } from "./roots.js";
import * as univariate from "./univariate.js";

/** @typedef {import("./bivariate.js").Bivariate} Bivariate */
/** @typedef {import("./ratio.js").Ratio} Ratio */
/** @typedef {import("./univariate.js").Univariate} Univariate */
/** @typedef {Bivariate[]} Chain S_0, S_1, ..., then the curve of lower degree, then the other. */

/**
 * A real point that is proven to lie on both curves.
 * @typedef {object} Meeting
 * @property {number} x Rounded.
 * @property {number} y Rounded.
 * @property {Ratio[] | null} rational Both coordinates, if they were recognised as rational.
 * @property {number} multiplicity
 * @property {number} contact The degree of the curves' common divisor on the vertical line.
 */

const { commonDivisor, divide, divides, multiply, primitive, subtract, times } = univariate;

/** Coordinates are known to this many bits after the point. */
const ACCURACY = 100;

/** @param {Chain} chain */
export function commonFactor(chain) {
  const multiple = /** @type {Bivariate} */ (chain.find((s) => s.length));
  const content = primitive(multiple[multiple.length - 1]);
  return withoutContent(multiple.map((row) => divide(row, content)));
}

/**
 * Whether s, of degree j in y, is a multiple of a j-th power wherever `lines` vanishes.
 * @type {(s: Bivariate, lines: Univariate) => boolean}
 */
function hasOneRoot(s, lines) {
  const j = s.length - 1;
  return s.slice(0, j - 1).every((row, l) => {
    const left = times(multiply(row, s[j]), j * (j - l));
    return divides(lines, subtract(left, times(multiply(s[j - 1], s[l + 1]), l + 1)));
  });
}

/**
 * The one root in y of s, above a root in x, as value ± error over 2^root.bits.
 * @param {Bivariate} s
 * @param {import("./roots.js").Root} root
 */
function height(s, root) {
  const j = s.length - 1;
  for (let precision = ACCURACY + 28; ; precision *= 2) {
    root = refine(root, precision);
    const shift = BigInt(root.bits);
    const [a, aError] = enclose(s[j - 1], root);
    const [b, bError] = enclose(times(s[j], -j), root);
    if (abs(b) <= bError) continue;
    const value = (a << shift) / b;
    const error = ((aError << shift) + (abs(value) + 1n) * bError) / (abs(b) - bError) + 2n;
    if (error >> (shift - BigInt(ACCURACY)) === 0n) return { root, value, error };
  }
}

/**
 * @param {ReturnType<typeof height>} point
 * @param {Bivariate[]} curves
 * @param {bigint} slant
 */
function coordinates({ root: { low, bits }, value, error }, curves, slant) {
  const [u, d] = simplestBetween(dyadic(low, bits), dyadic(low + 1n, bits));
  const [v, e] = simplestBetween(dyadic(value - error, bits), dyadic(value + error, bits));
  const isSameLine = u << BigInt(bits) < (low + 1n) * d;
  if (isSameLine && curves.every((f) => vanishesAt(f, [u, d], [v, e]))) {
    /** @type {Ratio[]} */
    const rational = [
      [u * e + slant * v * d, d * e],
      [v, e],
    ];
    return { x: toFloat(rational[0]), y: toFloat(rational[1]), rational };
  }
  const noise = abs(slant) * error + 1n;
  const [x, y] = [low + slant * value, value].map((n) => (abs(n) > noise ? n : 0n));
  return { x: toFloat(dyadic(x, bits)), y: toFloat(dyadic(y, bits)), rational: null };
}

/**
 * All real common points, or null if a vertical line may hold two common points. A point that is
 * alone on a real line is real, as its conjugate lies there too, and its multiplicity is that of
 * the resultant's root.
 * @param {Chain} chain Its resultant is not zero.
 * @param {bigint} slant The curves were sheared by this, and the points are sheared back.
 * @returns {Meeting[] | null}
 */
export function meetings(chain, slant) {
  const found = [];
  for (const [n, factor] of univariate.squarefreeFactors(chain[0][0]).entries()) {
    // On a vertical line, the common divisor is the first S_j whose coefficient of y^j is not zero.
    for (let contact = 1, rest = factor; rest.length > 1; contact++) {
      const s = chain[contact];
      const higher = commonDivisor(rest, s[contact] ?? []);
      const lines = divide(rest, higher);
      const roots = realRoots(lines);
      if (roots.length && !hasOneRoot(s, lines)) return null;
      for (const root of roots) {
        const place = coordinates(height(s, root), chain.slice(-2), slant);
        found.push({ ...place, multiplicity: n + 1, contact });
      }
      rest = higher;
    }
  }
  return found.sort((a, b) => a.x - b.x || a.y - b.y);
}
