// Sets sums as mathematics. It uses HTML because MathML does not break lines.

import { html } from "./dom.js";
import { isNegative, shownNumber } from "./expression.js";

/** @typedef {import("./dom.js").Child} Child */
/** @typedef {import("./expression.js").Sum} Sum */
/** @typedef {{terms: number}} Budget How many more terms to show, those in brackets included. */

const MAX_TERMS = 40;
const MAX_DIGITS = 24;
/** In the order of Unicode, from α. */
const GREEK = (
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho " +
  "varsigma sigma tau upsilon phi chi psi omega"
).split(" ");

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

/** @param {string} number "n" or "n/d". */
function magnitude(number) {
  const [numerator, denominator] = number.split("/").map(natural);
  if (!denominator) return numerator;
  numerator.append(unseen("/"));
  return html("span", { class: "fraction" }, numerator, denominator);
}

/** @param {string} name The index of a1, a_1 or a[1] is lowered. */
export function symbol(name) {
  const [, stem = name, ...indices] = /^(\p{L}+)(?:_(\w+)|\[(\w+)\]|(\d+))$/u.exec(name) ?? [];
  const greek = GREEK.indexOf(stem);
  const letters = greek < 0 ? stem : String.fromCharCode("α".charCodeAt(0) + greek);
  const node = html("var", letters.length > 1 ? { class: "word" } : {}, letters);
  return indices.length ? html("span", {}, node, html("sub", {}, indices.join(""))) : node;
}

/** @type {(power: [import("./expression.js").Base, number], budget: Budget) => Child[]} */
function power([base, exponent], budget) {
  const raised = exponent > 1 ? [html("sup", {}, unseen("^"), String(exponent))] : [];
  if (typeof base === "string") return [symbol(base), ...raised];
  if (Array.isArray(base)) return ["(", ...sum(base, budget), ")", ...raised];
  const radicand = html("span", { class: "radicand" }, abridge(base.radicand).replace("-", "−"));
  return ["√", radicand, ...raised];
}

/**
 * The first terms, with a count of those left out. Each term is an element.
 * @param {Sum} products
 * @param {Budget} budget
 * @returns {Child[]}
 */
export function sum(products, budget = { terms: MAX_TERMS }) {
  /** @type {Child[]} */
  const shown = [];
  for (const [n, product] of products.entries()) {
    // A short bracket, such as (x - 1), is never cut.
    if (budget.terms-- <= 0 && n > 1) {
      shown.push(" + ⋯ ", html("span", { class: "note" }, `(${products.length - n} more)`));
      break;
    }
    const sign = isNegative(product) ? (n ? "− " : "−") : n ? "+ " : "";
    const number = shownNumber(product);
    const factors = product.powers.flatMap((factor) => power(factor, budget));

    shown.push(" ", html("span", { class: "term" }, sign, number && magnitude(number), ...factors));
  }
  return shown.length ? shown.slice(1) : ["0"];
}

/** @param {...Child} children Mathematics within a sentence. */
export const math = (...children) => html("span", { class: "math" }, ...children);

/** @param {...Child} children */
export const formula = (...children) => html("p", { class: "formula" }, ...children);
