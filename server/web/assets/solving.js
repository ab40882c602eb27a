// Views of the results of solve, roots, factor and gcd.

import { html, note } from "./dom.js";
import { coefficient, fromText } from "./expression.js";
import { plain } from "./plain.js";
import { formula, math, sum, symbol } from "./typeset.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {import("./expression.js").Notation} Notation */
/** @typedef {import("./result.js").View} View */

/**
 * @typedef {object} Entry
 * @property {string} [x]
 * @property {string} [y]
 * @property {string} [x_imag]
 * @property {string} [y_imag]
 * @property {string[]} [point]
 * @property {number} multiplicity
 * @property {boolean} [at_infinity]
 */

const MAX_ROWS = 100;

/** @type {(entry: Entry, axis: number) => string} */
function decimal(entry, axis) {
  const [real = "0", imag = "0"] = axis ? [entry.y, entry.y_imag] : [entry.x, entry.x_imag];
  if (imag === "0") return real;
  return real === "0" ? `${imag}*I` : `${real} + ${imag}*I`.replace("+ -", "- ");
}

/** @type {(entry: Entry, axis: number, notation: Notation) => Child} */
function coordinate(entry, axis, notation) {
  if (entry.point) return math(...sum(coefficient(entry.point[axis], notation)));
  return `≈ ${decimal(entry, axis).replace("*I", " i").replaceAll("-", "−")}`;
}

/** @type {(tag: string, cells: Child[]) => HTMLElement} */
const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));

/** @type {(entries: Entry[], reply: Notation & {variables: string[]}) => Child[]} */
function pointTable(entries, reply) {
  const rows = entries.slice(0, MAX_ROWS).map((entry) => {
    const count = `${entry.multiplicity}${entry.at_infinity ? ", at infinity" : ""}`;
    return row("td", [...reply.variables.map((_, n) => coordinate(entry, n, reply)), count]);
  });
  const head = row("th", [...reply.variables.map((name) => math(symbol(name))), "Multiplicity"]);
  const table = html("div", { class: "points" }, html("table", {}, head, ...rows));
  const rest = entries.length - MAX_ROWS;
  return rest > 0 ? [table, note(`${rest} more are in the copy and the whole reply.`)] : [table];
}

/** @type {(orbit: Record<string, string>, reply: Notation & {variables: string[]}) => Child} */
function orbitLine(orbit, reply) {
  const values = reply.variables.flatMap((name, n) => {
    const halves = orbit["xy"[n]].split(")/(");
    const parts = halves.length > 1 ? [halves[0].slice(1), halves[1].slice(0, -1)] : halves;
    const [top, bottom] = parts.map((text) => sum(fromText(text, reply)));
    return [symbol(name), " = ", ...(bottom ? ["(", ...top, ") / (", ...bottom, ")"] : top), ", "];
  });
  return formula(...values, "where ", ...sum(fromText(orbit.polynomial, reply)), " = 0");
}

/** @type {(entries: Entry[], reply: any) => View} */
function points(entries, reply) {
  const orbits = (reply.orbits ?? []).slice(0, MAX_ROWS);
  const common = reply.common_factor ? fromText(reply.common_factor, reply) : null;
  /** @param {Entry} entry */
  const line = (entry) =>
    reply.variables
      .map(
        (/** @type {string} */ _, /** @type {number} */ n) => entry.point?.[n] ?? decimal(entry, n),
      )
      .concat(entry.multiplicity)
      .join("\t");
  return {
    nodes: [
      ...(entries.length ? pointTable(entries, reply) : [formula("There are none.")]),
      ...orbits.map((/** @type {Record<string, string>} */ orbit) => orbitLine(orbit, reply)),
    ],
    equations: common ? [{ left: ["Common factor"], right: common }] : [],
    text: entries.map(line).join("\n") || "none",
    figures: { Points: String(entries.length) },
    remark: entries.length ? ["The list is complete, and its digits are proven."] : [],
  };
}

/** @type {Record<string, (reply: any) => View>} */
export const SOLVING_VIEWS = {
  Solutions: (reply) => points(reply.solutions, reply),
  Roots: (reply) => points(reply.roots, reply),

  Factors(reply) {
    /** @type {{factor: string, exponent: number}[]} */
    const factors = reply.factors;
    const unit = coefficient(reply.unit, reply);
    /** @type {[import("./expression.js").Base, number][]} */
    const powers = factors.map(({ factor, exponent }) => [
      /^[^ *^]+$/.test(factor) ? factor : fromText(factor, reply),
      exponent,
    ]);
    const [{ number, powers: names }] = unit.length === 1 ? unit : [{ number: "1", powers: [] }];
    /** @type {import("./expression.js").Sum} */
    const product = [
      { number, powers: unit.length > 1 ? [[unit, 1], ...powers] : [...names, ...powers] },
    ];
    const right = unit.length ? product : [];
    return {
      equations: [{ left: [symbol("P")], right }],
      text: plain(right),
      figures: { Factors: String(factors.length) },
      remark: factors.length ? ["Each factor is irreducible over the coefficients' field."] : [],
    };
  },

  Gcd: (reply) => ({
    equations: [
      { left: ["gcd(", symbol("P"), ", ", symbol("Q"), ")"], right: fromText(reply.gcd, reply) },
    ],
    figures: {},
    remark: [],
  }),
};
