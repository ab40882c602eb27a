// Says what a picture shows, and which of it is proven.

import { html } from "../dom.js";
import { entriesOf } from "../exact/bivariate.js";
import { formatRatio, toFloat } from "../exact/ratio.js";
import { polynomial } from "../expression.js";
import { abridge, math, sum } from "../typeset.js";
import { decimal } from "./draw.js";

/** @typedef {import("../dom.js").Child} Child */
/** @typedef {import("../exact/survey.js").Survey} Survey */
/** @typedef {import("./scene.js").Scene} Scene */

/** @param {import("../exact/ratio.js").Ratio[]} point */
export const exactPlace = (point) =>
  `(${point.map(formatRatio).map(abridge).join(", ")})`.replaceAll("-", "−");

/** @param {import("../exact/chain.js").Meeting} meeting */
export const place = ({ x, y, rational }) =>
  rational ? exactPlace(rational) : `≈ (${decimal(x, 5)}, ${decimal(y, 5)})`;

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count || "no"} ${noun}${count > 1 ? "s" : ""}`;

/**
 * @param {Scene} scene
 * @param {Survey} survey
 * @returns {Child[]}
 */
export function findings({ curves, axes, parameters }, { outlines, shared, marks }) {
  const [variable, eliminate] = axes;
  const the = parameters.length ? "At these values, the" : "The";
  const repeats = curves
    .filter((_, n) => outlines[n].hasRepeatedFactor)
    .map(({ name }) => ` ${name} has a repeated factor, which is drawn once.`);
  if (curves.length === 1) {
    const subject = `${the} curve${repeats.length ? " as drawn" : ""}`;
    return [`${subject} has ${counted(marks.length, "real singular point")}.`, ...repeats];
  }
  const points = counted(marks.length, "real point");
  if (!shared) return [`${the} curves meet at ${points}.`, ...repeats];

  /** @type {import("../expression.js").Term[]} */
  const terms = entriesOf(shared).map(([c, i, j]) => [`${c}`, i, j]);
  return [
    `${the} curves share the factor `,
    math(...sum(polynomial(terms.reverse(), { variable, eliminate }))),
    `, and meet wherever it is zero. Their other factors meet at ${points}.`,
    ...repeats,
  ];
}

/** @param {NonNullable<Scene["generator"]>} generator */
export const rounding = ({ name, value }) =>
  `The picture takes ${name} as about ${decimal(toFloat(value), 6)}.`;

/** @param {string} reason */
export const unproven = (reason) =>
  `${reason} Nothing is marked, and repeated factors and isolated points may be missing.`;

/** @type {(style: string, label: string) => Child[]} */
const entry = (style, label) => [html("span", { class: style }), label];

/**
 * @param {Scene} scene
 * @param {Survey} [survey]
 */
export function legend({ curves }, survey) {
  const strokes = curves.flatMap(({ name, style }) => entry(`swatch ${style}`, name));
  if (survey?.shared) strokes.push(...entry("swatch curve-shared", "both"));
  const traced = html("span", {}, "Traced numerically:", ...strokes);
  if (!survey?.marks.length) return [traced];
  const meeting = survey.shared ? "meeting" : "meeting, and its multiplicity";
  const label = curves.length > 1 ? meeting : "singular point";
  return [traced, html("span", {}, "Proven:", ...entry("ring", label))];
}
