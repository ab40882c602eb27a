// Shows how the server read the input, so that a slip of the pen is seen at once.

import { byId, html, note } from "./dom.js";
import { parseCoefficient, polynomial } from "./expression.js";
import { abridge, formula, math, sum, symbol } from "./typeset.js";

/** @typedef {import("./dom.js").Child} Child */

/**
 * @typedef {object} Operand
 * @property {number} term_count
 * @property {number} degree_x
 * @property {number} degree_y
 * @property {import("./expression.js").Term[] | null} terms Null if there are too many to list.
 */

/**
 * The reply of /v1/inspect.
 * @typedef {object} Reading
 * @property {string} operation
 * @property {Operand} P
 * @property {Operand | null} Q
 * @property {string | null} characteristic Null beside a modulus.
 * @property {string} [modulus]
 * @property {string} [extension]
 * @property {string} [generator]
 * @property {string[]} [parameters]
 * @property {string} variable
 * @property {string} eliminate
 * @property {string[]} [variables]
 * @property {string} [at]
 * @property {string[]} [point]
 * @property {{seconds: number}} estimate
 * @property {string[]} [warnings]
 */

/**
 * @param {string} name
 * @param {Operand} operand
 * @param {Reading} reading
 */
function describe(name, { term_count, degree_x, degree_y, terms }, reading) {
  const label = html("span", { class: `curve-name curve-${name.toLowerCase()}` }, name);
  if (terms) return formula(label, " = ", ...sum(polynomial(terms, { ...reading, at: "0" })));
  const degrees = `${degree_y} in ${reading.eliminate} and ${degree_x} in ${reading.variable}`;
  return formula(label, ` has ${term_count} terms, of degree ${degrees}`);
}

/** @type {(reading: Reading) => Child[]} */
function ring({ characteristic, modulus, extension, generator, parameters = [] }) {
  const number = modulus ?? characteristic ?? "0";
  /** @type {Child[]} */
  const words = [number === "0" ? "the rationals" : `the integers modulo ${abridge(number)}`];
  if (extension && generator) {
    const equation = math(...sum(parseCoefficient(extension)), " = 0");
    words.push(" extended by ", math(symbol(generator)), ", where ", equation);
  }
  if (parameters.length) words.push(`, with the parameter${parameters.length > 1 ? "s" : ""}`);
  return [...words, ...parameters.flatMap((name, n) => [n ? ", " : " ", math(symbol(name))])];
}

/** @param {{warnings?: string[]}} reply */
export const warningsOf = ({ warnings = [] }) =>
  warnings.map((text) => html("p", { class: "warning" }, html("strong", {}, "Warning: "), text));

/** @param {Reading} reading */
export function showReading(reading) {
  const operands = reading.Q ? [reading.P, reading.Q] : [reading.P];
  const [x, y] = [reading.variable, reading.eliminate].map((name) => math(symbol(name)));
  const isPoint = reading.point || reading.operation === "solve";
  const elimination = reading.at === undefined ? [] : ["Eliminating ", y, "."];
  const roles = isPoint ? ["A point is (", x, ", ", y, ")."] : elimination;
  byId("operands").replaceChildren(
    ...operands.map((operand, n) => describe("PQ"[n], operand, reading)),
    note("Over ", ...ring(reading), ". ", ...roles),
  );
  byId("reading").hidden = false;
}
