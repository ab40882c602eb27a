// Offers the multiplicity at a simple rational point near the one that was picked.

import { button, html } from "../dom.js";
import { formatRatio, fromFloat, simplestBetween } from "../exact/ratio.js";
import { pointRemark } from "../remarks.js";
import { exactPlace, place } from "./caption.js";

/** @typedef {import("../exact/ratio.js").Ratio} Ratio */

/**
 * @param {import("./view.js").Point} point
 * @param {number} reach How far each coordinate may move.
 */
export const simplePointNear = ({ x, y }, reach) =>
  [x, y].map((value) => simplestBetween(fromFloat(value - reach), fromFloat(value + reach)));

/**
 * A button that gives way to the server's answer.
 * @param {import("../client.js").Client} client
 * @param {{Q?: object}} request The curves.
 * @param {Ratio[]} point
 * @param {import("../exact/chain.js").Meeting} [mark] The one that was picked, if any.
 */
export function offer(client, request, point, mark) {
  const answer = html("p", { tabindex: -1 });
  async function ask() {
    answer.replaceChildren("Computing…");
    answer.focus({ preventScroll: true });
    try {
      const reply = await client.call("multiplicity", {
        ...request,
        point: point.map(formatRatio),
      });
      answer.replaceChildren(...pointRemark(reply.multiplicity, exactPlace(point), !request.Q));
    } catch (error) {
      answer.replaceChildren(/** @type {Error} */ (error).message);
    }
  }
  const question = request.Q ? "Multiplicity" : "Milnor number";
  answer.append(button(`${question} at ${exactPlace(point)}`, ask, { class: "primary" }));
  if (!mark || mark.rational) return [answer];
  const caveat = `The mark is at ${place(mark)}. This simple point is only near it:`;
  return [html("p", { class: "note" }, caveat), answer];
}
