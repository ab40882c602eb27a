// Between the form's controls and the request that they stand for.

import { byId } from "./dom.js";

/**
 * @typedef {object} Query
 * @property {string} operation
 * @property {Record<string, string | number>} body
 * @property {string} key
 */

const OPTIONAL_FIELDS = ["k", "at", "eliminate", "variable", "syntax", "timeout"];
const NUMERIC_FIELDS = ["k", "timeout"];

export const form = /** @type {HTMLFormElement} */ (byId("request"));

/** @param {string} name */
export const control = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/** Disables the controls that the chosen operation and field do not use. */
export function updateControls() {
  control("Q").disabled = control("operation").value === "discriminant";
  control("characteristic").disabled = control("field").value === "rationals";
}

/**
 * Resets all but the API key, then sets the named controls.
 * @param {Record<string, string>} values
 */
export function fillForm(values) {
  const key = control("key").value;
  form.reset();
  for (const [name, value] of Object.entries({ ...values, key })) control(name).value = value;
}

/**
 * Text goes out as typed, so that the server alone judges it and its positions match the form.
 * @returns {Query}
 */
export function readForm() {
  /** @type {Query["body"]} */
  const body = { P: control("P").value };
  if (!control("Q").disabled) body.Q = control("Q").value;
  body.characteristic = control("characteristic").disabled ? 0 : control("characteristic").value;
  for (const name of OPTIONAL_FIELDS) {
    const text = control(name).value;
    if (!text.trim()) continue;
    const isPlainNumber = NUMERIC_FIELDS.includes(name) && /^\s*\d{1,9}(\.\d{1,6})?\s*$/.test(text);
    body[name] = isPlainNumber ? Number(text) : text;
  }
  return { operation: control("operation").value, body, key: control("key").value.trim() };
}
