// Between the form's controls and the request that they stand for.

import { byId } from "./dom.js";

/** @typedef {Record<string, string | number | boolean | string[] | (string | null)[][]>} Members */

/**
 * @typedef {object} Query
 * @property {string} operation
 * @property {Members} body
 * @property {string} key
 */

const REQUIRED = ["P", "Q", "characteristic", "modulus"];
const OPTIONAL = (
  "extension parameters k at index over digits box orbits projective embedding " +
  "variables eliminate variable syntax timeout"
).split(" ");
const NUMERIC = ["k", "index", "digits", "timeout"];
const TRUTHS = ["orbits", "projective"];
const COORDINATES = ["point/0", "point/1"];

export const form = /** @type {HTMLFormElement} */ (byId("request"));

/** @param {string} name */
export const control = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/**
 * The control that holds the part of a request to which a JSON pointer leads, if any.
 * @param {string} pointer
 */
export const controlAt = (pointer) =>
  [...REQUIRED, ...OPTIONAL, ...COORDINATES]
    .map(control)
    .find(({ name, disabled }) => !disabled && `${pointer}/`.startsWith(`/${name}/`));

/** Every operation takes these. */
const COMMON = "P characteristic extension eliminate variable syntax timeout".split(" ");

/**
 * What the list of operations says of one: its kind of result, and the members that are not common
 * to all. A question mark follows an operand that may be left out.
 * @param {string} operation
 */
export function declarationOf(operation) {
  const { options } = /** @type {HTMLSelectElement} */ (form.elements.namedItem("operation"));
  const { result = "", takes = "" } =
    [...options].find((o) => o.value === operation)?.dataset ?? {};
  const members = [...COMMON, ...takes.replace("?", "").split(" ")];
  return { result, members, needsQ: !takes.includes("Q?") };
}

/** Disables the controls that the chosen operation and ring do not use. */
export function updateControls() {
  const { members, needsQ } = declarationOf(control("operation").value);
  const ring = control("ring").value;
  /** @type {Record<string, boolean>} */
  const suitsRing = {
    characteristic: ring === "prime",
    modulus: ring === "modulus",
    extension: ring !== "modulus",
  };
  for (const name of [...REQUIRED, ...OPTIONAL, ...COORDINATES]) {
    // A modulus that was chosen stays in the request, so that its refusal can say why.
    const isTaken = name === "modulus" || members.includes(name.split("/")[0]);
    control(name).disabled = !isTaken || suitsRing[name] === false;
  }
  const modulusOption = /** @type {HTMLOptionElement} */ (form.querySelector("[value=modulus]"));
  modulusOption.disabled = !members.includes("modulus") && ring !== "modulus";
  control("Q").placeholder = needsQ ? "" : "none, for the Milnor number of P";
}

/**
 * Resets all but the API key, then enters an operation and the members of its request.
 * @param {Members} members Any others are ignored.
 */
export function fillForm(members) {
  const key = control("key").value;
  form.reset();
  control("key").value = key;
  const isPrime = String(members.characteristic ?? 0) !== "0";
  control("ring").value = "modulus" in members ? "modulus" : isPrime ? "prime" : "rationals";
  for (const name of ["operation", ...REQUIRED, ...OPTIONAL].filter((known) => known in members)) {
    if (name !== "characteristic" || isPrime) control(name).value = String(members[name]);
  }
  // A select is left blank by a value that it does not list.
  if (!members.operation || !control("operation").value) control("operation").value = "resultant";
  const { point } = members;
  if (Array.isArray(point))
    COORDINATES.forEach((name, n) => (control(name).value = String(point[n] ?? "")));
  updateControls();
}

/** @param {string} name */
const isFilled = (name) => !control(name).disabled && control(name).value.trim() !== "";

/** @param {string} text The ends, with commas between. An empty one is no bound. */
function intervalsOf(text) {
  const ends = text.split(",").map((end) => end.trim() || null);
  return [ends.slice(0, 2), ends.slice(2)].filter((interval) => interval.length);
}

/**
 * Text goes out as typed, so that the server alone judges it and its positions match the form.
 * @returns {Query}
 */
export function readForm() {
  const operation = control("operation").value;
  /** @type {Members} */
  const body = {};
  for (const name of REQUIRED) if (!control(name).disabled) body[name] = control(name).value;
  if (!declarationOf(operation).needsQ && !isFilled("Q")) delete body.Q;
  if (control("ring").value === "rationals") body.characteristic = 0;
  if (COORDINATES.some(isFilled)) {
    body.point = COORDINATES.map((name) => (isFilled(name) ? control(name).value : "0"));
  }
  for (const name of OPTIONAL.filter(isFilled)) {
    const text = control(name).value;
    const isPlainNumber = NUMERIC.includes(name) && /^\s*\d{1,9}(\.\d{1,6})?\s*$/.test(text);
    body[name] = TRUTHS.includes(name) || (isPlainNumber ? Number(text) : text);
  }
  if (body.box) body.box = intervalsOf(String(body.box));
  return { operation, body, key: control("key").value.trim() };
}
