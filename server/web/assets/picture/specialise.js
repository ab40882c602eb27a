// Puts values in place of a scene's parameters.

import { fromEntries } from "../exact/bivariate.js";
import { gcd } from "../exact/integer.js";
import { formatRatio, lowestTerms, parseRatio } from "../exact/ratio.js";

/** @typedef {import("../exact/ratio.js").Ratio} Ratio */
/** @typedef {import("../expression.js").Monomial} Monomial */
/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {Map<string, Ratio>} Values */

/** @type {(monomial: Monomial, name: string) => number} */
const exponentOf = ({ powers }, name) => powers.find(([other]) => other === name)?.[1] ?? 0;

/** @type {(monomials: Monomial[], name: string) => number} */
export const degreeIn = (monomials, name) =>
  monomials.reduce((degree, monomial) => Math.max(degree, exponentOf(monomial, name)), 0);

/** @type {(monomial: Monomial, values: Values) => Ratio} Names without a value count as 1. */
export function valueOf({ number, powers }, values) {
  let [n, d] = /** @type {Ratio} */ (parseRatio(number));
  for (const [name, exponent] of powers) {
    const [a, b] = values.get(name) ?? [1n, 1n];
    [n, d] = [n * a ** BigInt(exponent), d * b ** BigInt(exponent)];
  }
  return lowestTerms([n, d]);
}

/** @type {(monomials: Monomial[], axes: string[], values: Values) => bigint[][]} */
export function clearDenominators(monomials, [x, y], values) {
  const ratios = monomials.map((monomial) => valueOf(monomial, values));
  const common = ratios.reduce((multiple, [, d]) => multiple * (d / gcd(multiple, d)), 1n);
  return fromEntries(
    ratios.map(([n, d], k) => [
      n * (common / d),
      exponentOf(monomials[k], x),
      exponentOf(monomials[k], y),
    ]),
  );
}

/**
 * The curves over the integers. They are exact unless the scene has a generator.
 * @param {Scene} scene
 * @param {Values} values
 */
export function realCurves({ curves, axes, generator }, values) {
  if (generator) values = new Map([...values, [generator.name, generator.value]]);
  return curves.map(({ monomials }) => clearDenominators(monomials, axes, values));
}

/**
 * The members of a request about the exact curves, with values in place of the parameters.
 * @param {Scene} scene
 * @param {Values} values
 */
export function requestFor({ curves, axes: [x, y], generator }, values) {
  const [P, Q] = curves.map(({ monomials }) => ({
    terms: monomials.map((monomial) => {
      const power = generator ? `*${generator.name}^${exponentOf(monomial, generator.name)}` : "";
      const text = formatRatio(valueOf(monomial, values)) + power;
      return [text, exponentOf(monomial, x), exponentOf(monomial, y)];
    }),
  }));
  return { P, Q, characteristic: 0, extension: generator?.extension, variable: x, eliminate: y };
}
