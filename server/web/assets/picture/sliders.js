// Gives each parameter an exact rational value, from a slider or as typed.

import { html } from "../dom.js";
import { formatRatio, parseRatio, toFloat } from "../exact/ratio.js";
import { symbol } from "../typeset.js";

const STEPS_PER_UNIT = 20;
const REACH = 4;

/**
 * @param {string} name
 * @param {import("./specialise.js").Values} values Gets the value of this name, which starts at 1.
 * @param {() => void} onChange
 */
export function slider(name, values, onChange) {
  const [range, box] = /** @type {HTMLInputElement[]} */ ([
    html("input", { type: "range", min: -REACH, max: REACH, step: 1 / STEPS_PER_UNIT, value: 1 }),
    html("input", { value: 1, maxlength: 24, spellcheck: "false" }),
  ]);
  range.ariaLabel = box.ariaLabel = name;
  values.set(name, [1n, 1n]);

  /** @param {import("../exact/ratio.js").Ratio | null} value */
  function set(value) {
    box.ariaInvalid = value ? null : "true";
    if (!value) return;
    range.valueAsNumber = toFloat(value);
    values.set(name, value);
    onChange();
  }
  range.addEventListener("input", () => {
    const steps = Math.round(range.valueAsNumber * STEPS_PER_UNIT);
    box.value = formatRatio([BigInt(steps), BigInt(STEPS_PER_UNIT)]);
    set(parseRatio(box.value));
  });
  box.addEventListener("input", () => set(parseRatio(box.value.trim())));
  return html(
    "div",
    { class: "slider" },
    html("span", { class: "math" }, symbol(name), " ="),
    box,
    range,
  );
}
