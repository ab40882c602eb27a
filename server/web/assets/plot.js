// Draws real curves around the line x = at, with the points where they meet on it.

import { button, html, svg } from "./dom.js";
import { meetings, toFloat, trace } from "./geometry.js";
import { abridge } from "./typeset.js";

/** @typedef {import("./geometry.js").Curve} Curve */
/** @typedef {{x: number, y: number, scale: number}} View The centre, and the size of a pixel. */

const WIDTH = 640;
const HEIGHT = 360;
const MAX_DEGREE = 64;
const ZOOM_STEP = 1.6;

/** @param {number} length */
const pixels = (length) => Array.from({ length: length + 1 }, (_, n) => n - length / 2);

/**
 * Round values near the centre, about 70 pixels apart, each with its offset in pixels.
 * @param {number} centre
 * @param {number} scale
 */
function ticks(centre, scale) {
  const decade = 10 ** Math.floor(Math.log10(50 * scale));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= 50 * scale) ?? 10);
  return pixels(14)
    .map((n) => (Math.round(centre / step) + n) * step)
    .map((value) => ({
      label: String(Number(value.toPrecision(10))).replace("-", "−"),
      offset: (value - centre) / scale,
    }));
}

/** @param {View} view */
function grid({ x, y, scale }) {
  const columns = ticks(x, scale).flatMap(({ label, offset }) => [
    svg("path", { class: "grid", d: `M${WIDTH / 2 + offset} 0v${HEIGHT}` }),
    svg("text", { x: WIDTH / 2 + offset + 4, y: HEIGHT - 5 }, label),
  ]);
  const rows = ticks(y, scale)
    .filter(({ offset }) => Math.abs(offset) < HEIGHT / 2 - 16)
    .flatMap(({ label, offset }) => [
      svg("path", { class: "grid", d: `M0 ${HEIGHT / 2 - offset}h${WIDTH}` }),
      svg("text", { x: 5, y: HEIGHT / 2 - offset - 4 }, label),
    ]);
  return [...columns, ...rows];
}

/**
 * @param {Curve} curve
 * @param {View} view
 */
function outline(curve, { x, y, scale }) {
  const xs = pixels(WIDTH).map((offset) => x + offset * scale);
  const ys = pixels(HEIGHT).map((offset) => y - offset * scale);
  const format = (/** @type {number[]} */ point) => point.map((value) => value.toFixed(2));
  return trace(curve, xs, ys)
    .map(([from, to]) => `M${format(from)}L${format(to)}`)
    .join("");
}

/**
 * A figure with zoom buttons, or nothing if the numbers are too large to draw.
 * @param {import("./typeset.js").Term[][]} operands P, and Q if there is one.
 * @param {import("./typeset.js").Names} names
 */
export function plot(operands, names) {
  /** @type {Curve[]} */
  const curves = operands.map((terms) => terms.map(([c, i, j]) => [toFloat(c), i, j]));
  const x = toFloat(names.at);
  const isDrawable = curves.flat().every(([c, , j]) => Number.isFinite(c) && j <= MAX_DEGREE);
  if (!isDrawable || !Number.isFinite(x)) return [];

  const heights = meetings(curves, x).filter(Number.isFinite);
  const [low, high] = [heights[0] ?? 0, heights.at(-1) ?? 0];
  const view = { x, y: (low + high) / 2, scale: Math.max(2.5, 1.6 * (high - low)) / HEIGHT };
  const lineName = `${names.x} = ${abridge(names.at)}`;
  const picture = svg("svg", {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    "aria-label": `The real curves near the line ${lineName}`,
  });
  const caption = html("figcaption", { class: "note" });

  /** @param {number} zoom */
  function draw(zoom) {
    view.scale /= zoom;
    const outlines = curves.map((curve) => outline(curve, view));
    picture.replaceChildren(
      ...grid(view),
      svg("path", { class: "fibre", d: `M${WIDTH / 2} 0v${HEIGHT}` }),
      svg("text", { x: WIDTH / 2 + 6, y: 18 }, lineName),
      ...outlines.map((d, n) => svg("path", { class: `curve-${"pq"[n]}`, d })),
      ...heights.map((y) =>
        svg("circle", { cx: WIDTH / 2, cy: HEIGHT / 2 - (y - view.y) / view.scale, r: 4 }),
      ),
    );
    caption.replaceChildren(
      heights.length ? "Rings mark the real points that are counted. " : "",
      ...outlines.map((d, n) => (d ? "" : `${"PQ"[n]} changes sign nowhere in this view. `)),
    );
  }

  draw(1);
  const zoomButtons = html(
    "div",
    { class: "zoom" },
    button("+", () => draw(ZOOM_STEP), { "aria-label": "Zoom in" }),
    button("−", () => draw(1 / ZOOM_STEP), { "aria-label": "Zoom out" }),
  );
  return [html("figure", {}, picture, zoomButtons, caption)];
}
