// Shows a refusal, and points at its cause in the form.

import { html } from "./dom.js";
import { control, controlAt, form } from "./form.js";
import { showRemedy } from "./remedies.js";

const CONTEXT_CHARACTERS = 30;

export function clearProblem() {
  for (const input of form.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
}

/**
 * Selects the character at a position, and returns its surroundings with that character marked.
 * @param {HTMLInputElement} input
 * @param {number} line From 1.
 * @param {number} column From 1, in code points, whereas a selection counts UTF-16 units.
 */
function pointAt(input, line, column) {
  const lines = input.value.split("\n");
  const characters = [...(lines[line - 1] ?? "")];
  const before = characters.slice(0, column - 1);
  const culprit = characters[column - 1] ?? "";
  const start = [...lines.slice(0, line - 1), before.join("")].join("\n").length;
  input.setSelectionRange(start, start + culprit.length);
  return html(
    "pre",
    {},
    before.slice(-CONTEXT_CHARACTERS).join(""),
    html("mark", {}, culprit || " "),
    characters.slice(column, column + CONTEXT_CHARACTERS).join(""),
  );
}

/** @param {import("./client.js").Problem} problem */
export function showProblem({ title, detail, cause, remedies, status, pointer, line, column }) {
  const place =
    (pointer ? `${pointer.slice(1)}: ` : "") + (line ? `line ${line}, column ${column}: ` : "");
  const box = html(
    "div",
    { id: "problem", class: "problem", role: "alert" },
    html("strong", {}, title),
    html("p", {}, remedies ? place + cause : detail),
  );
  const input = status === 401 ? control("key") : controlAt(pointer ?? "");
  if (input && line && column) box.append(pointAt(input, line, column));
  box.append(...(remedies ?? []).map(showRemedy));
  if (!input) return box;

  input.closest("details")?.setAttribute("open", "");
  input.setAttribute("aria-invalid", "true");
  input.setAttribute("aria-describedby", box.id);
  input.focus({ preventScroll: true });
  return box;
}
