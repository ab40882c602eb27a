// Finds the real meetings and the singular points of curves over the rationals, with proof. The
// server computes the subresultants, and nothing is rounded until a point is known to exist.

import * as bivariate from "./bivariate.js";
import { commonFactor, meetings } from "./chain.js";

/** @typedef {import("./bivariate.js").Bivariate} Bivariate */
/** @typedef {import("./chain.js").Meeting} Meeting */
/** @typedef {Pick<import("../client.js").Client, "call">} Server */

/**
 * @typedef {object} Outline
 * @property {Bivariate} reduced Has each factor once, so that it changes sign across the curve.
 * @property {boolean} hasRepeatedFactor
 * @property {Meeting[]} singular The real singular points of `reduced`, the isolated ones included.
 * @property {Meeting[]} extremes Points with a level or upright tangent, which bound each oval.
 */

/**
 * @typedef {object} Survey
 * @property {Outline[]} outlines One for each curve, then one for the shared factor, if any.
 * @property {Bivariate | null} shared The greatest common factor of two curves.
 * @property {Meeting[]} marks Where two curves meet once that is divided out, or one is singular.
 */

const { cofactor, derivativeInY, entriesOf, shear, totalDegree, transpose } = bivariate;

/** Extremes only help to frame the picture, so they get less time than marks do. */
const MAX_DEGREE_FOR_EXTREMES = 10;

/**
 * @param {Server} server
 * @param {Bivariate[]} pair
 * @returns {Promise<import("./chain.js").Chain>}
 */
async function chainOf(server, pair) {
  const [P, Q] = pair.map((f) => ({ terms: entriesOf(f).map(([c, i, j]) => [`${c}`, i, j]) }));
  /** @type {{subresultants: {dense: string[][]}[]}} */
  const { subresultants } = await server.call("subresultants", { P, Q, characteristic: 0 });
  return [
    ...subresultants.map(({ dense }) => dense.map((row) => row.map(BigInt))),
    ...pair.sort((f, g) => f.length - g.length),
  ];
}

/**
 * The common factor of two curves, or else their real meetings. It shears the plane until no two
 * meetings lie on one vertical line and none at its infinity, which only finitely many slants fail.
 * @param {Server} server
 * @param {(slant: bigint) => Bivariate[]} shearedPair
 * @returns {Promise<{factor?: Bivariate, points: Meeting[]}>}
 */
async function intersect(server, shearedPair) {
  for (let slant = 2n; ; slant = slant > 0n ? -slant - 1n : -slant + 1n) {
    const pair = shearedPair(slant);
    if (pair.some((f) => totalDegree(f) >= f.length)) continue;
    if (pair.some((f) => f.length < 2)) return { points: [] };
    const chain = await chainOf(server, pair);
    if (!chain[0].length) return { factor: shear(commonFactor(chain), -slant), points: [] };
    const points = meetings(chain, slant);
    if (points) return { points };
  }
}

/**
 * @param {Server} server
 * @param {Bivariate[]} pair
 * @returns {Promise<{factor?: Bivariate, points: Meeting[]}>} The points are the cofactors'.
 */
async function meet(server, pair) {
  const { factor, points } = await intersect(server, (slant) => pair.map((f) => shear(f, slant)));
  if (!factor) return { points };
  const cofactors = pair.map((f) => cofactor(f, factor));
  return { ...(await meet(server, cofactors)), factor };
}

/**
 * @param {Server} server
 * @param {Bivariate} f
 * @returns {Promise<Outline>}
 */
async function outline(server, f) {
  const { factor, points } = await intersect(server, (slant) => {
    const sheared = shear(f, slant);
    return [sheared, derivativeInY(sheared)];
  });
  if (factor) return { ...(await outline(server, cofactor(f, factor))), hasRepeatedFactor: true };

  const partials = [derivativeInY(f), transpose(derivativeInY(transpose(f)))];
  const extremes = [];
  for (const partial of totalDegree(f) <= MAX_DEGREE_FOR_EXTREMES ? partials : []) {
    extremes.push(...(await meet(server, [f, partial])).points);
  }
  // By Teissier's lemma the difference of the two is the Milnor number.
  const singular = points.filter(({ multiplicity, contact }) => multiplicity > contact);
  return { reduced: f, hasRepeatedFactor: false, singular, extremes };
}

/**
 * @param {Server} server
 * @param {Bivariate[]} curves One or two, and neither is zero.
 * @returns {Promise<Survey>}
 */
export async function survey(server, curves) {
  const common = curves.length > 1 ? await meet(server, curves) : null;
  const shared = common?.factor ? bivariate.withoutContent(common.factor) : null;
  const drawn = shared ? [...curves, shared] : curves;
  const outlines = await Promise.all(drawn.map((f) => outline(server, f)));
  return { outlines, shared, marks: common?.points ?? outlines[0].singular };
}
