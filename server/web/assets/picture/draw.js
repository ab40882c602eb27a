// Draws the contents of a picture as SVG.

import { svg } from "../dom.js";
import { distance } from "./gestures.js";
import { trace } from "./trace.js";

/** @typedef {import("./view.js").Point} Point */
/** @typedef {import("./view.js").View} View */

/**
 * @typedef {object} Stroke
 * @property {string} style Its class.
 * @property {import("../exact/bivariate.js").Bivariate} curve
 * @property {Point[]} points Proven to lie on the curve.
 */

/**
 * @typedef {object} Contents
 * @property {string[]} axes Their names.
 * @property {Stroke[]} strokes
 * @property {(Point & {label: string})[]} marks
 * @property {{x: number, label: string}} [line] The vertical line that the result speaks of.
 * @property {Point} [point] The point that the result speaks of.
 */

const CELL_PIXELS = 1.5;
const TICK_PIXELS = 52;

/** @type {(value: number, digits: number) => string} */
export function decimal(value, digits) {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return (isPlain ? String(rounded) : rounded.toExponential()).replaceAll("-", "−");
}

/**
 * @param {View} view
 * @param {string[]} axes
 */
function grid(view, [xName, yName]) {
  const { width, height, centre, scale } = view;
  const decade = 10 ** Math.floor(Math.log10(TICK_PIXELS * scale));
  const step = decade * ([1, 2, 5].find((n) => n * decade >= TICK_PIXELS * scale) ?? 10);
  const reach = Math.ceil((Math.max(width, height) * scale) / step / 2);
  const nodes = [];
  let labelledTo = 0;
  for (let n = -reach; n <= reach; n++) {
    const [x, y] = [centre.x, centre.y].map((value) => (Math.round(value / step) + n) * step);
    const pixel = view.toPixel({ x, y });
    nodes.push(
      svg("path", { class: x ? "grid" : "axis", d: `M${pixel.x} 0v${height}` }),
      svg("path", { class: y ? "grid" : "axis", d: `M0 ${pixel.y}h${width}` }),
    );
    const label = decimal(x, 14);
    const end = pixel.x + 7 * label.length + 8;
    if (pixel.x > labelledTo && end < width - 16) {
      nodes.push(svg("text", { x: pixel.x + 4, y: height - 6 }, label));
      labelledTo = end;
    }
    if (pixel.y > 40 && pixel.y < height - 20) {
      nodes.push(svg("text", { x: 6, y: pixel.y - 4 }, decimal(y, 14)));
    }
  }
  return [
    ...nodes,
    svg("text", { class: "name", x: width - 8, y: height - 7, "text-anchor": "end" }, xName),
    svg("text", { class: "name", x: 8, y: 18 }, yName),
  ];
}

/** @type {(view: View, point: Point, style: string, r: number) => SVGElement} */
function circle(view, point, style, r) {
  const { x, y } = view.toPixel(point);
  return svg("circle", { class: style, cx: x, cy: y, r });
}

/**
 * A point that the trace passes by is isolated, or on an oval too small to see: it gets a dot.
 * @param {View} view
 * @param {Stroke} stroke
 */
function curveWithDots(view, { style, curve, points }) {
  const segments = trace(curve, view, CELL_PIXELS);
  const format = (/** @type {Point} */ { x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`;
  const d = segments.map(([from, to]) => `M${format(from)}L${format(to)}`).join("");
  const drawn = segments.map(([from]) => from);
  const dots = [];
  for (const point of points.filter((candidate) => view.contains(candidate))) {
    const pixel = view.toPixel(point);
    if (drawn.some((other) => distance(other, pixel) < 3 * CELL_PIXELS)) continue;
    drawn.push(pixel);
    dots.push(circle(view, point, "dot", 3));
  }
  return svg("g", { class: style }, svg("path", { class: "trace", d }), ...dots);
}

/**
 * @param {View} view
 * @param {Contents} contents
 * @param {Point} [picked]
 */
export function draw(view, { axes, strokes, marks, line, point }, picked) {
  const nodes = grid(view, axes);
  if (line && view.contains({ x: line.x, y: view.centre.y })) {
    const { x } = view.toPixel({ x: line.x, y: 0 });
    nodes.push(
      svg("path", { class: "fibre", d: `M${x} 0v${view.height}` }),
      svg("text", { x: x + 6, y: view.height - 26 }, line.label),
    );
  }
  if (point && view.contains(point)) {
    const { x, y } = view.toPixel(point);
    nodes.push(svg("path", { class: "fibre", d: `M${x} 0v${view.height}M0 ${y}h${view.width}` }));
  }
  if (picked && view.contains(picked)) nodes.push(circle(view, picked, "picked", 13));
  nodes.push(...strokes.map((stroke) => curveWithDots(view, stroke)));
  for (const mark of marks.filter((candidate) => view.contains(candidate))) {
    const { x, y } = view.toPixel(mark);
    nodes.push(circle(view, mark, "mark", 5));
    if (mark.label) nodes.push(svg("text", { class: "count", x: x + 9, y: y - 9 }, mark.label));
  }
  return nodes;
}
