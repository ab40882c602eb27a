// Writes a sum as text that truncres and other systems read back.

import { isNegative, shownNumber } from "./expression.js";

/** @param {import("./expression.js").Base} base */
function plainBase(base) {
  if (typeof base === "string") return base;
  return Array.isArray(base) ? `(${plain(base)})` : `sqrt(${base.radicand})`;
}

/** @type {(sum: import("./expression.js").Sum) => string} */
export function plain(sum) {
  const terms = sum.map((product, n) => {
    const sign = isNegative(product) ? (n ? " - " : "-") : n ? " + " : "";
    const factors = product.powers.map(([base, e]) => plainBase(base) + (e > 1 ? `^${e}` : ""));
    return sign + [shownNumber(product), ...factors].filter(Boolean).join("*");
  });
  return terms.join("") || "0";
}
