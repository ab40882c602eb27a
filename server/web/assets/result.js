// Shows the reply of each operation.

import { html, note } from "./dom.js";
import { abridge, errorTerm, formula, sum, termsOf, variable } from "./typeset.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {import("./typeset.js").Names} Names */
/** @typedef {{formulas: Child[], figures: Record<string, string>, remark: string}} View */

/** @param {Names} names */
const resultantSymbol = ({ y }) => [
  "Res",
  html("sub", {}, variable(y)),
  "(",
  variable("P"),
  ", ",
  variable("Q"),
  ")",
];

/** @param {Names} names */
const discriminantSymbol = ({ y }) => [
  "Disc",
  html("sub", {}, variable(y)),
  "(",
  variable("P"),
  ")",
];

/** @param {Names} names */
const line = ({ x, at }) => `the line ${x} = ${abridge(at)}`;

/**
 * @param {number | null} valuation
 * @param {Names} names
 */
function intersections(valuation, names) {
  if (valuation === null) return "The curves share a component, or k is too small to tell.";
  if (valuation === 0) return `The curves do not meet on ${line(names)}.`;
  return (
    `The curves meet with total multiplicity ${valuation} on ${line(names)}, ` +
    `counting points over the algebraic closure and at ${names.y} = ∞.`
  );
}

/**
 * @param {Child[]} symbol
 * @param {{coefficients: string[], valuation: number | null, exact: boolean}} reply
 * @param {Names} names
 */
function series(symbol, { coefficients, valuation, exact }, names) {
  const terms = sum(termsOf([coefficients]), names);
  if (terms[0] instanceof Element) terms[0].classList.add("leading");
  if (!exact) terms.push(" ", errorTerm(coefficients.length, names));
  return {
    formulas: [formula(...symbol, " = ", ...terms)],
    figures: {
      Valuation: String(valuation ?? "none"),
      "Later terms": exact ? "none" : "not computed",
    },
  };
}

/** @type {Record<string, (reply: any, names: Names) => View>} */
const VIEWS = {
  resultant: (reply, names) => ({
    ...series(resultantSymbol(names), reply, names),
    remark:
      reply.exact && reply.valuation === null
        ? "The resultant is zero: the curves share a component."
        : intersections(reply.valuation, names),
  }),

  discriminant: (reply, names) => ({
    ...series(discriminantSymbol(names), reply, names),
    remark: `The roots of P on ${line(names)} are ${reply.valuation === 0 ? "" : "not "}distinct.`,
  }),

  "leading-term": ({ valuation, coefficient }, names) => ({
    formulas: [
      valuation === null
        ? formula("There is no non-zero term.")
        : formula(
            ...resultantSymbol(names),
            " = ",
            ...sum([[coefficient, valuation, 0]], names),
            " ",
            errorTerm(valuation + 1, names),
          ),
    ],
    figures: { Valuation: String(valuation ?? "none") },
    remark: intersections(valuation, names),
  }),

  "pseudo-inverse": ({ t, U, V }, names) => ({
    formulas:
      t === null
        ? [formula("There is no pseudo-inverse.")]
        : [
            formula(
              variable("UP"),
              " + ",
              variable("VQ"),
              " = ",
              ...sum([["1", t, 0]], names),
              " ",
              errorTerm(t + 1, names),
            ),
            formula(variable("U"), " = ", ...sum(termsOf(U.dense), names)),
            formula(variable("V"), " = ", ...sum(termsOf(V.dense), names)),
          ],
    figures: { "Least exponent t": String(t ?? "none") },
    remark: t === null ? intersections(null, names) : "No lower power has such cofactors.",
  }),
};

/** @param {number} seconds */
function duration(seconds) {
  if (seconds < 1e-3) return `${Math.ceil(seconds * 1e6)} µs`;
  return seconds < 1 ? `${(seconds * 1e3).toFixed(1)} ms` : `${seconds.toFixed(2)} s`;
}

let downloadUrl = "";

/** @param {object} reply */
function downloadLink(reply) {
  URL.revokeObjectURL(downloadUrl);
  downloadUrl = URL.createObjectURL(new Blob([JSON.stringify(reply)]));
  return html("a", { href: downloadUrl, download: "truncres.json" }, "JSON");
}

/**
 * @param {string} operation
 * @param {{seconds: number, method: string}} reply
 * @param {Names} names
 */
export function showResult(operation, reply, names) {
  const { formulas, figures, remark } = VIEWS[operation](reply, names);
  const all = {
    ...figures,
    Time: duration(reply.seconds),
    Method: reply.method,
    "Whole reply": downloadLink(reply),
  };
  const entries = Object.entries(all).map(([name, value]) =>
    html("div", {}, html("dt", {}, name), html("dd", {}, value)),
  );
  return [...formulas, html("dl", { class: "figures" }, ...entries), note(remark)];
}
