// Words the remedies of a refusal in the terms of the form, and carries them out.

import { button, html } from "./dom.js";
import { control, fillForm, form, readForm } from "./form.js";

/**
 * @typedef {object} Change
 * @property {"set" | "give" | "remove" | "lower" | "raise"} action
 * @property {string} member
 * @property {string | string[]} [value] With "give", only an example.
 */

/** @typedef {{purpose: string, changes: Change[]}} Remedy */

/** @param {string} member */
const inputOf = (member) => control(member) ?? control(`${member}/0`);

/** @param {string} member */
const labelOf = (member) =>
  `“${inputOf(member)?.closest("label")?.firstChild?.textContent?.trim() || member}”`;

/** @param {Change} change */
function word({ action, member, value }) {
  const text = [value].flat().join(", ");
  if (action === "set") return `enter ${text} under ${labelOf(member)}`;
  const verb = { give: "fill in", remove: "clear", lower: "lower", raise: "raise" }[action];
  return `${verb} ${labelOf(member)}${text ? `, for instance with ${text}` : ""}`;
}

/** @param {Change[]} changes */
function apply(changes) {
  const { operation, body } = readForm();
  for (const { member, value } of changes) {
    if (value === undefined) delete body[member];
    else body[member] = value;
  }
  fillForm({ ...body, operation });
  for (const { member } of changes) inputOf(member)?.closest("details")?.setAttribute("open", "");
  form.requestSubmit();
}

/** @param {Remedy} remedy */
export function showRemedy({ purpose, changes }) {
  const sentence = [purpose, changes.map(word).join(" and ")].filter(Boolean).join(", ");
  const node = html("p", { class: "remedy" }, `${sentence[0].toUpperCase()}${sentence.slice(1)}. `);
  const isComplete = changes.every(({ action }) => action === "set" || action === "remove");
  if (isComplete) node.append(button("Apply", () => apply(changes)));
  return node;
}
