// What a reply proves about the curves, in words. Each sentence must hold for every input that
// leads to it, the degenerate ones included.

import { coefficient } from "./expression.js";
import { math, sum, symbol } from "./typeset.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {import("./reading.js").Reading} Reading */

/**
 * @typedef {object} Situation
 * @property {Reading} reading
 * @property {boolean | null} containsLine Whether each curve contains the line x = at, if known.
 */

/**
 * A resultant in y cannot show that the curves share a vertical line, so this asks for their
 * resultants in x with that line.
 * @param {import("./client.js").Client} client
 * @param {Reading} reading
 * @returns {Promise<boolean | null>}
 */
export async function eachContainsLine(client, reading) {
  const { P, Q, at, characteristic, extension, parameters, variable, eliminate } = reading;
  if (characteristic === null || at === undefined) return null;
  const setting = { characteristic, extension, parameters, variable, eliminate };
  const line = {
    terms: [
      [at, 0, 0],
      ["-1", 0, 1],
    ],
  };

  /** @param {import("./reading.js").Operand} operand */
  async function contains({ terms }) {
    if (!terms) return null;
    if (at === "0") return terms.every(([, i]) => i > 0);
    const swapped = { terms: terms.map(([c, i, j]) => [c, j, i]) };
    return client.call("leading-term", { P: swapped, Q: line, ...setting }).then(
      ({ valuation }) => valuation === null,
      () => null,
    );
  }
  const answers = await Promise.all((Q ? [P, Q] : [P]).map(contains));
  if (answers.includes(false)) return false;
  return answers.includes(null) ? null : true;
}

/** @param {Reading} reading */
const theLine = (reading) =>
  math(symbol(reading.variable), " = ", ...sum(coefficient(reading.at ?? "0", reading)));

/** @param {Reading} reading */
const infinity = ({ eliminate }) => math(symbol(eliminate), " = ∞");

/** @type {(reading: Reading, sentence: Child[]) => Child[]} */
function qualified({ modulus, parameters, P, Q }, sentence) {
  if (modulus) return [];
  if (!P.term_count || Q?.term_count === 0) {
    return [`${P.term_count ? "Q" : "P"} is zero, so it defines no curve.`];
  }
  return parameters ? [...sentence, " This holds for generic values of the parameters."] : sentence;
}

/**
 * @param {number | null} valuation
 * @param {number | null} bound If the valuation is null, it is at least this; null for infinity.
 * @param {Situation} situation
 */
export function resultantRemark(valuation, bound, { reading, containsLine }) {
  const { P, Q, parameters, modulus, eliminate } = reading;
  // With parameters, as in an implicitisation, what matters is where the resultant vanishes.
  if (parameters && !modulus && valuation === 0 && (P.degree_y > 0 || Number(Q?.degree_y) > 0)) {
    const start = "The whole resultant is zero exactly where P and Q have a common root ";
    return [
      start,
      math(symbol(eliminate)),
      ", over the algebraic closure or at ",
      infinity(reading),
      ".",
    ];
  }
  const line = theLine(reading);
  const subject = containsLine === null ? "Unless both contain the line, the curves" : "The curves";
  const counting = [", counting points over the algebraic closure and at ", infinity(reading), "."];

  /** @returns {Child[]} */
  function sentence() {
    if (containsLine) return ["Both curves contain the line ", line, ", and meet all along it."];
    if (valuation === 0) return [`${subject} do not meet on the line `, line, "."];
    if (valuation !== null) {
      return [
        `${subject} meet with total multiplicity ${valuation} on the line `,
        line,
        ...counting,
      ];
    }
    if (bound === null) return ["The resultant is zero: the curves share a component."];
    const start = `The curves share a component, or meet with total multiplicity at least ${bound}`;
    return [`${start} on the line `, line, ...counting];
  }
  return qualified(reading, sentence());
}

/** @type {(valuation: number | null, situation: Situation) => Child[]} */
export function discriminantRemark(valuation, { reading, containsLine }) {
  const line = theLine(reading);
  if (containsLine) return qualified(reading, ["The curve contains the line ", line, "."]);
  const subject = containsLine === null ? "Unless it contains the line, P" : "P";
  return qualified(reading, [
    `${subject} has ${valuation === 0 ? "no" : "a"} repeated root on the line `,
    line,
    ", counting roots over the algebraic closure and at ",
    infinity(reading),
    ".",
  ]);
}

/** @param {Reading} reading */
export function subresultantsRemark(reading) {
  if (reading.modulus) return [];
  const [x, y] = [reading.variable, reading.eliminate];
  return [
    "At a root ",
    math(symbol(x)),
    " of the resultant, if the coefficient of ",
    math(symbol(y)),
    " in ",
    math(symbol("S_1")),
    " is not zero, the curves have one common point above it, and ",
    math(symbol("S_1"), " = 0"),
    " gives its ",
    math(symbol(y)),
    ".",
  ];
}

/**
 * @param {number | null} multiplicity
 * @param {Child} point
 * @param {boolean} isMilnor It then speaks of the polynomial, whose curve may miss the point.
 * @returns {Child[]}
 */
export function pointRemark(multiplicity, point, isMilnor) {
  if (isMilnor) {
    if (multiplicity === 0)
      return ["The Milnor number at ", point, " is 0: it is no critical point."];
    if (multiplicity === null)
      return ["A whole curve of critical points passes through ", point, "."];
    return [
      "There is an isolated critical point at ",
      point,
      `, of Milnor number ${multiplicity}.`,
    ];
  }
  if (multiplicity === 0) return ["The curves do not meet at ", point, ": the multiplicity is 0."];
  if (multiplicity === null) return ["The curves share a component through ", point, "."];
  const reason =
    multiplicity > 1 ? "they are tangent, or one is singular" : "they cross transversally";
  return ["The curves meet at ", point, ` with multiplicity ${multiplicity}: ${reason}.`];
}
