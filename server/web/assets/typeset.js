// Sets polynomials and series as mathematics. It uses HTML because MathML does not break lines.

import { html } from "./dom.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {[coefficient: string, xExponent: number, yExponent: number]} Term */
/** @typedef {{x: string, y: string, at: string}} Names x stands for x - at. */

const MAX_TERMS = 40;
const MAX_DIGITS = 24;

/** @param {string} text */
const unseen = (text) => html("span", { class: "unseen" }, text);

/** @param {string} digits */
export function abridge(digits) {
  if (digits.length <= MAX_DIGITS) return digits;
  return `${digits.slice(0, 8)}…${digits.slice(-8)}`;
}

/** @param {string} digits */
function natural(digits) {
  const title = `${digits.length} digits`;
  return html("span", digits.length > MAX_DIGITS ? { title } : {}, abridge(digits));
}

/** @param {string} number "n" or "n/d", whose sign is left out. */
function magnitude(number) {
  const [numerator, denominator] = number.replace("-", "").split("/").map(natural);
  if (!denominator) return numerator;
  numerator.append(unseen("/"));
  return html("span", { class: "fraction" }, numerator, denominator);
}

/** @param {string} name */
export const variable = (name) => html("var", {}, name);

/** @param {Names} names */
function shiftedVariable({ x, at }) {
  if (at === "0") return variable(x);
  return html("span", {}, "(", variable(x), at.startsWith("-") ? " + " : " − ", magnitude(at), ")");
}

/**
 * @param {Child} base
 * @param {number} exponent
 */
function power(base, exponent) {
  if (exponent === 0) return [];
  return exponent === 1 ? [base] : [base, html("sup", {}, unseen("^"), String(exponent))];
}

/**
 * @param {Term} term
 * @param {Names} names
 * @param {boolean} isFirst
 */
function signedTerm([coefficient, i, j], names, isFirst) {
  const isNegative = coefficient.startsWith("-");
  const sign = isFirst ? (isNegative ? "−" : "") : isNegative ? "− " : "+ ";
  const factors = [...power(shiftedVariable(names), i), ...power(variable(names.y), j)];
  if (factors.length === 0 || !/^-?1$/.test(coefficient)) factors.unshift(magnitude(coefficient));
  return html("span", { class: "term" }, sign, ...factors);
}

/**
 * The sum of the first terms, with a count of those left out.
 * @param {Term[]} terms None of them zero.
 * @param {Names} names
 * @returns {Child[]}
 */
export function sum(terms, names) {
  if (terms.length === 0) return ["0"];
  const shown = terms.slice(0, MAX_TERMS).flatMap((term, n) => [" ", signedTerm(term, names, !n)]);
  const rest = terms.length - MAX_TERMS;
  if (rest > 0) shown.push(" + ⋯ ", html("span", { class: "note" }, `(${rest} more)`));
  return shown.slice(1);
}

/**
 * The non-zero terms of a dense polynomial.
 * @param {string[][]} rows rows[j][i] goes with x^i y^j.
 */
export function termsOf(rows) {
  return rows.flatMap((row, j) =>
    row.flatMap((coefficient, i) =>
      coefficient === "0" ? [] : [/** @type {Term} */ ([coefficient, i, j])],
    ),
  );
}

/**
 * "+ O(x^order)"
 * @param {number} order
 * @param {Names} names
 */
export function errorTerm(order, names) {
  const inside = power(shiftedVariable(names), order);
  return html("span", { class: "term" }, "+ ", variable("O"), "(", ...inside, ")");
}

/** @param {...Child} children */
export const formula = (...children) => html("p", { class: "formula" }, ...children);
