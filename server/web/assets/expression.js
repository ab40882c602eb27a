// Turns the coefficients of a reply into sums of products, ready to be typeset or copied.

/** @typedef {[coefficient: string, xExponent: number, yExponent: number]} Term */
/** @typedef {{number: string, powers: [string, number][]}} Monomial The number is "n" or "n/d". */
/** @typedef {string | {radicand: string} | Product[]} Base A name, a square root or a bracket. */
/** @typedef {{number: string, powers: [Base, number][]}} Product */
/** @typedef {Product[]} Sum */

/**
 * The members of a reply that say how to read its coefficients.
 * @typedef {object} Notation
 * @property {string} variable
 * @property {string} eliminate
 * @property {string} [at] Powers of the variable stand for those of (variable - at).
 * @property {string} [generator]
 * @property {string} [extension]
 */

/**
 * @param {string} text As the server writes it: "3/2*a^2*b - 4*c + 1".
 * @returns {Monomial[]}
 */
export function parseCoefficient(text) {
  const terms = text === "0" ? [] : text.replaceAll(" - ", " + -").split(" + ");
  return terms.map((term) => {
    const sign = term.startsWith("-") ? "-" : "";
    const factors = term.slice(sign.length).split("*");
    const number = sign + (/^\d/.test(factors[0]) ? factors.shift() : "1");
    const split = factors.map((factor) => factor.split("^"));
    return { number, powers: split.map(([name, exponent = 1]) => [name, Number(exponent)]) };
  });
}

/**
 * The non-zero terms of a dense polynomial.
 * @param {string[][]} rows rows[j][i] goes with x^i y^j.
 */
export const termsOf = (rows) =>
  rows.flatMap((row, j) =>
    row.flatMap((c, i) => (c === "0" ? [] : [/** @type {Term} */ ([c, i, j])])),
  );

/** @param {Product} product */
export const isNegative = ({ number }) => number.startsWith("-");

/** @param {Product} product Its number is shown unless that is ±1 and stands before a factor. */
export const shownNumber = ({ number, powers }) =>
  powers.length && /^-?1$/.test(number) ? "" : number.replace("-", "");

/** @type {(sum: Sum) => Sum} */
const negate = (sum) =>
  sum.map((product) => ({
    ...product,
    number: isNegative(product) ? product.number.slice(1) : `-${product.number}`,
  }));

/**
 * A sum of several terms goes into a bracket, which leaves its first sign outside.
 * @type {(sum: Sum, factors: [Base, number][]) => Product}
 */
function times(sum, factors) {
  const powers = factors.filter(([, exponent]) => exponent > 0);
  if (sum.length === 1) return { number: sum[0].number, powers: [...sum[0].powers, ...powers] };
  if (isNegative(sum[0])) return { number: "-1", powers: [[negate(sum), 1], ...powers] };
  return { number: "1", powers: [[sum, 1], ...powers] };
}

/** @type {(text: string, notation: Notation) => Sum} */
export function coefficient(text, { generator, extension }) {
  const [, name, minus, digits] = /^(sqrt(m?)(\d+))\^2 /.exec(extension ?? "") ?? [];
  const isRoot = name && extension === `${generator}^2 ${minus ? "+" : "-"} ${digits}`;
  const root = { radicand: (minus ? "-" : "") + digits };
  return parseCoefficient(text).map(({ number, powers }) => ({
    number,
    powers: powers.map(([base, exponent]) => [isRoot && base === name ? root : base, exponent]),
  }));
}

/** @type {(notation: Notation) => Base} */
function shiftedVariable(notation) {
  const { variable, at = "0" } = notation;
  if (at === "0") return variable;
  return [{ number: "1", powers: [[variable, 1]] }, ...negate(coefficient(at, notation))];
}

/** @type {(terms: Term[], notation: Notation) => Sum} */
export function polynomial(terms, notation) {
  const [x, y] = [shiftedVariable(notation), notation.eliminate];
  return terms.flatMap(([text, i, j]) => {
    const factor = coefficient(text, notation);
    if (terms.length === 1 && i + j === 0) return factor;
    return times(factor, [
      [x, i],
      [y, j],
    ]);
  });
}

/**
 * A dense polynomial in falling powers of y, each with its polynomial in x.
 * @type {(rows: string[][], notation: Notation) => Sum}
 */
export function collected(rows, notation) {
  const sums = rows.map((row) => polynomial(termsOf([row]), notation));
  if (sums.length === 1) return sums[0];
  return sums
    .flatMap((sum, j) => (sum.length ? times(sum, [[notation.eliminate, j]]) : []))
    .reverse();
}

/**
 * A polynomial as the server writes it: "y^2 + (a + 1)*x*y - 3".
 * @type {(text: string, notation: Notation) => Sum}
 */
export function fromText(text, notation) {
  const terms = text.matchAll(/(-?) ?(?:\(((?:[^()]|\([^()]*\))*)\)\*)?([^ +-]+)/g);
  return [...terms].flatMap(([, sign, bracket, product]) =>
    coefficient(sign + product, notation).map((rest) =>
      bracket ? times(coefficient(bracket, notation), rest.powers) : rest,
    ),
  );
}
