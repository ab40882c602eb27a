// Traces a real curve in floating point: good for a picture, and used for nothing else.

import { magnifyPlane } from "../exact/bivariate.js";
import { size } from "../exact/integer.js";
import { dyadic, toFloat } from "../exact/ratio.js";

/** @typedef {import("./view.js").Point} Point */
/** @typedef {[Point, Point]} Segment */

/** @type {(f: number[], t: number) => number} */
function evaluate(f, t) {
  let value = 0;
  for (let i = f.length - 1; i >= 0; i--) value = value * t + f[i];
  return value;
}

/**
 * The curve in coordinates that suit the view. They are changed exactly, so that neither huge
 * coefficients nor a deep zoom lose it in rounding.
 * @param {import("../exact/bivariate.js").Bivariate} curve
 * @param {import("./view.js").View} view
 */
function localise(curve, { centre, scale, width, height }) {
  const bits = -Math.ceil(Math.log2(scale * Math.max(width, height)));
  const unit = 2 ** -bits;
  const origin = [centre.x, centre.y].map((value) => Math.round(value / unit));
  const exact = magnifyPlane(curve, origin.map(BigInt), bits);
  const largest = Math.max(...exact.flat().map(size));
  const [x, y] = [centre.x / unit - origin[0], centre.y / unit - origin[1]];
  return {
    rows: exact.map((row) => row.map((c) => toFloat(dyadic(c, largest)))),
    xAt: (/** @type {number} */ pixel) => x + ((pixel - width / 2) * scale) / unit,
    yAt: (/** @type {number} */ pixel) => y - ((pixel - height / 2) * scale) / unit,
  };
}

/**
 * Where a function changes sign twice between its samples, as it does across two close branches.
 * @param {number[]} samples Its values at 0, 1, 2, ...
 * @param {(t: number) => number} f
 */
function hiddenCrossings(samples, f) {
  const found = [];
  for (let n = 1; n + 1 < samples.length; n++) {
    const side = samples[n] < 0 ? -1 : 1;
    const least = side * samples[n];
    if (least > side * samples[n - 1] || least >= side * samples[n + 1]) continue;
    for (let low = n - 1, high = n + 1; high - low > 1e-9;) {
      const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
      const [atLeft, atRight] = [side * f(left), side * f(right)];
      if (atLeft < 0) {
        found.push(left);
        break;
      }
      if (atLeft < atRight) high = right;
      else low = left;
    }
  }
  return found;
}

/**
 * Marching squares.
 * @param {number[][]} values
 * @returns {Segment[]} In units of cells.
 */
function march(values) {
  /** @type {(i: number, j: number, di: number, dj: number) => Point[]} */
  const crossing = (i, j, di, dj) => {
    const [from, to] = [values[i][j], values[i + di][j + dj]];
    const share = from / (from - to);
    return from < 0 !== to < 0 ? [{ x: i + share * di, y: j + share * dj }] : [];
  };

  /** @type {Segment[]} */
  const segments = [];
  for (let i = 0; i + 1 < values.length; i++) {
    const [left, right] = [values[i], values[i + 1]];
    for (let j = 0; j + 1 < left.length; j++) {
      const side = left[j] < 0;
      if (left[j + 1] < 0 === side && right[j] < 0 === side && right[j + 1] < 0 === side) continue;
      const points = crossing(i, j, 1, 0).concat(
        crossing(i + 1, j, 0, 1),
        crossing(i, j + 1, 1, 0),
        crossing(i, j, 0, 1),
      );
      for (let n = 0; n + 1 < points.length; n += 2) segments.push([points[n], points[n + 1]]);
    }
  }
  return segments;
}

/**
 * The pieces of a curve across which its polynomial changes sign.
 * @param {import("../exact/bivariate.js").Bivariate} curve
 * @param {import("./view.js").View} view
 * @param {number} cell The distance between samples, in pixels.
 * @returns {Segment[]} In pixels.
 */
export function trace(curve, view, cell) {
  const { rows, xAt, yAt } = localise(curve, view);
  const steps = (/** @type {number} */ pixels) => [...Array(Math.ceil(pixels / cell) + 1).keys()];
  const onColumn = (/** @type {number} */ i) => rows.map((row) => evaluate(row, xAt(i * cell)));
  const columns = steps(view.width).map(onColumn);
  const heights = steps(view.height).map((j) => yAt(j * cell));
  const values = columns.map((f) => heights.map((y) => evaluate(f, y)));

  const segments = march(values);
  /** @type {(x: number, y: number, dx: number, dy: number) => void} */
  function dash(x, y, dx, dy) {
    segments.push([
      { x: x - dx, y: y - dy },
      { x: x + dx, y: y + dy },
    ]);
  }
  columns.forEach((f, i) => {
    const along = (/** @type {number} */ j) => evaluate(f, yAt(j * cell));
    for (const j of hiddenCrossings(values[i], along)) dash(i, j, 0.25, 0);
  });
  heights.forEach((y, j) => {
    const samples = values.map((column) => column[j]);
    for (const i of hiddenCrossings(samples, (t) => evaluate(onColumn(t), y))) dash(i, j, 0, 0.25);
  });
  for (const end of segments.flat()) [end.x, end.y] = [end.x * cell, end.y * cell];
  return segments;
}
