// Decides what there is to draw for a request.

import { dyadic, toFloat } from "../exact/ratio.js";
import { realRoots, refine } from "../exact/roots.js";
import { coefficient, parseCoefficient, termsOf } from "../expression.js";
import { plain } from "../plain.js";
import { abridge } from "../typeset.js";
import { clearDenominators, degreeIn, valueOf } from "./specialise.js";

/** @typedef {import("../exact/ratio.js").Ratio} Ratio */
/** @typedef {import("../expression.js").Monomial} Monomial */
/** @typedef {import("../expression.js").Term} Term */
/** @typedef {import("../reading.js").Reading} Reading */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {{name: string, style: string, monomials: Monomial[]}[]} curves One or two.
 * @property {string[]} axes
 * @property {string[]} parameters The other names, which get their values from sliders.
 * @property {{name: string, extension: string, value: Ratio}} [generator] The value is rounded.
 * @property {import("./draw.js").Contents["line"]} [line]
 * @property {import("./view.js").Point} [point]
 */

const MAX_EXPONENT = 256;
const MAX_EXTENSION_DEGREE = 32;
/** A frame may take about so many operations on digits. */
const MAX_WORK = 2e8;
const GENERATOR_BITS = 128;

/** @type {(terms: Term[], axes: string[]) => Monomial[]} */
const monomialsOf = (terms, axes) =>
  terms.flatMap(([text, ...exponents]) => {
    /** @type {[string, number][]} */
    const place = axes.map((name, n) => [name, exponents[n]]);
    return parseCoefficient(text).map(({ number, powers }) => ({
      number,
      powers: [...powers, ...place],
    }));
  });

/** @type {(monomials: Monomial[], axes: string[]) => boolean} */
function isTooLarge(monomials, axes) {
  if (monomials.some(({ powers }) => powers.some(([, e]) => e > MAX_EXPONENT))) return true;
  const [m, n] = axes.map((axis) => degreeIn(monomials, axis) + 1);
  const longest = monomials.reduce((length, { number }) => Math.max(length, number.length), 300);
  const denominators = new Set(monomials.map(({ number }) => number.split("/")[1]));
  return m * n * (m + n) * (longest + [...denominators].join("").length) > MAX_WORK;
}

/**
 * The generator as the largest real root of the extension, or why it has no such value.
 * @param {Reading} reading
 * @returns {NonNullable<Scene["generator"]> | string}
 */
function embed({ generator: name = "", extension = "1" }) {
  const [minimal] = clearDenominators(parseCoefficient(extension), [name, ""], new Map());
  if (minimal.length - 1 > MAX_EXTENSION_DEGREE) return "The extension is too large for a picture.";
  const root = realRoots(minimal).at(-1);
  if (!root) return `There is no real picture, since ${name} is not a real number.`;
  const { low, bits } = refine(root, GENERATOR_BITS);
  return { name, extension, value: dyadic(low, bits) };
}

/**
 * The line or the point of which the result speaks. What is not real lies at NaN, out of any view.
 * @param {Reading} reading
 * @param {ReturnType<typeof embed>} generator
 */
function focusOf(reading, generator) {
  /** @param {string} text */
  function approximate(text) {
    const monomials = parseCoefficient(text);
    const values = new Map(
      typeof generator === "string" ? [] : [[generator.name, generator.value]],
    );
    if (monomials.some(({ powers }) => powers.some(([name]) => !values.has(name)))) return NaN;
    return monomials.reduce((total, monomial) => total + toFloat(valueOf(monomial, values)), 0);
  }
  const { point, variable, at = "0" } = reading;
  if (point) return { point: { x: approximate(point[0]), y: approximate(point[1]) } };
  const label = `${variable} = ${abridge(plain(coefficient(at, reading))).replaceAll("-", "−")}`;
  return { line: { x: approximate(at), label } };
}

/**
 * @param {Scene} scene
 * @param {ReturnType<typeof embed>} generator
 * @returns {Scene | string} The scene with only the names that it uses, or why it is not drawn.
 */
function complete(scene, generator) {
  const { curves, axes, parameters } = scene;
  const all = curves.flatMap(({ monomials }) => monomials);
  if (isTooLarge(all, axes)) return "The polynomials are too large for a picture.";
  const names = new Set(all.flatMap(({ powers }) => powers.map(([name]) => name)));
  scene = { ...scene, parameters: parameters.filter((name) => names.has(name)) };
  for (const name of [...axes, ...parameters]) names.delete(name);
  if (!names.size) return scene;
  return typeof generator === "string" ? generator : { ...scene, generator };
}

/**
 * P and Q, or why they are not drawn.
 * @param {Reading} reading
 */
export function operandScene(reading) {
  const { P, Q, characteristic, variable, eliminate, parameters = [] } = reading;
  if (characteristic !== "0") return "There is no real picture, since coefficients are residues.";
  const axes = [variable, eliminate];
  const curves = [];
  for (const [name, operand] of Object.entries(Q ? { P, Q } : { P })) {
    if (!operand.terms) return `${name} is too large for a picture.`;
    const style = `curve-${name.toLowerCase()}`;
    curves.push({ name, style, monomials: monomialsOf(operand.terms, axes) });
  }
  const [title, generator] = [Q ? "P and Q" : "P", embed(reading)];
  return complete({ title, curves, axes, parameters, ...focusOf(reading, generator) }, generator);
}

/**
 * A whole resultant or discriminant with a parameter is a curve too, as in an implicitisation.
 * @param {Reading} reading
 * @param {string} name
 * @param {{coefficients?: string[], exact?: boolean}} reply
 */
export function resultScene(reading, name, { coefficients, exact }) {
  const { characteristic, at, variable, parameters = [] } = reading;
  if (characteristic !== "0" || at !== "0" || !parameters.length) return null;
  if (!coefficients || !exact) return null;
  const axes = [variable, parameters.includes("y") ? "y" : parameters[0]];
  const monomials = monomialsOf(termsOf([coefficients]), [variable]);
  const curves = [{ name, style: "curve-result", monomials }];
  const others = parameters.filter((parameter) => parameter !== axes[1]);
  const scene = complete(
    { title: `${name} = 0`, curves, axes, parameters: others },
    embed(reading),
  );
  return typeof scene === "string" ? null : scene;
}
