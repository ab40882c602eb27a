// Shows how the server read the input, so that a slip of the pen is seen at once.

import { byId, html, note } from "./dom.js";
import { plot } from "./plot.js";
import { abridge, formula, sum } from "./typeset.js";

/**
 * @typedef {object} Operand
 * @property {number} term_count
 * @property {number} degree_x
 * @property {number} degree_y
 * @property {import("./typeset.js").Term[] | null} terms Null if there are too many to list.
 */

/**
 * The reply of /v1/inspect.
 * @typedef {object} Reading
 * @property {Operand} P
 * @property {Operand | null} Q
 * @property {string} characteristic
 * @property {string} variable
 * @property {string} eliminate
 * @property {string} at
 * @property {{seconds: number}} estimate
 * @property {string[]} [warnings]
 */

/** @param {Reading} reading */
export const namesOf = ({ variable, eliminate, at }) => ({ x: variable, y: eliminate, at });

/**
 * @param {string} name
 * @param {Operand} operand
 * @param {import("./typeset.js").Names} names
 */
function describe(name, { term_count, degree_x, degree_y, terms }, { x, y }) {
  const symbol = html("span", { class: `curve-name curve-${name.toLowerCase()}` }, name);
  if (terms) return formula(symbol, " = ", ...sum(terms, { x, y, at: "0" }));
  const size = ` has ${term_count} terms, of degree ${degree_y} in ${y} and ${degree_x} in ${x}`;
  return formula(symbol, size);
}

/** @param {Reading} reading */
export const warningsOf = ({ warnings = [] }) =>
  warnings.map((text) => html("p", { class: "warning" }, html("strong", {}, "Warning: "), text));

/** @param {Reading} reading */
export function showReading(reading) {
  const names = namesOf(reading);
  const operands = reading.Q ? [reading.P, reading.Q] : [reading.P];
  const isRational = reading.characteristic === "0";
  const field = isRational ? "rationals" : `integers modulo ${abridge(reading.characteristic)}`;
  byId("operands").replaceChildren(
    ...operands.map((operand, n) => describe("PQ"[n], operand, names)),
    note(`Over the ${field}, eliminating ${names.y}.`),
  );

  const terms = operands.map((operand) => operand.terms).filter((listed) => listed !== null);
  const isDrawable = isRational && terms.length === operands.length;
  byId("plot").replaceChildren(...(isDrawable ? plot(terms, names) : []));
  byId("reading").hidden = false;
}
