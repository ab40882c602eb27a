// Chooses a view that shows the curves.

import { trace } from "./trace.js";
import { isWithinReach } from "./view.js";

/** @typedef {import("../exact/bivariate.js").Bivariate} Bivariate */
/** @typedef {import("./view.js").View} View */

const CELL_PIXELS = 16;
const MAX_DOUBLINGS = 48;
/** A curve that still reaches the edge after so many more doublings counts as unbounded. */
const DOUBLINGS_TO_ENCLOSE = 5;

/**
 * How often a view must double in size to show some of a curve, or -1.
 * @type {(curve: Bivariate, view: View) => number}
 */
const doublingsToSee = (curve, view) =>
  [...Array(MAX_DOUBLINGS).keys()].findIndex(
    (n) => trace(curve, view.moved(2 ** -n), CELL_PIXELS).length,
  );

/**
 * Points all around a curve that seems bounded, and none for another.
 * @param {Bivariate} curve
 * @param {View} view
 */
function perimeter(curve, view) {
  const first = doublingsToSee(curve, view);
  for (let n = 0; first >= 0 && n <= DOUBLINGS_TO_ENCLOSE; n++) {
    const wider = view.moved(2 ** -(first + n));
    const ends = trace(curve, wider, CELL_PIXELS).flat();
    const isEnclosed = ends.every(
      ({ x, y }) => x > 0 && x < view.width && y > 0 && y < view.height,
    );
    if (isEnclosed) return ends.map((pixel) => wider.toPlane(pixel));
  }
  return [];
}

/**
 * Frames all the proven points. A curve that has none is searched for numerically.
 * @param {View} view Gives the size.
 * @param {import("./draw.js").Contents} contents
 */
export function fitted(view, { strokes, marks, line, point }) {
  const proven = [...strokes.flatMap(({ points }) => points), ...marks];
  const known = [...proven, ...(point ? [point] : [])].filter(isWithinReach);
  const onLine = line ? [{ x: line.x, y: known[0]?.y ?? 0 }].filter(isWithinReach) : [];
  const sought = strokes.filter(({ points }) => !points.length).map(({ curve }) => curve);
  const start = view.around([...known, ...onLine]);
  view = view.around([...known, ...onLine, ...sought.flatMap((curve) => perimeter(curve, start))]);
  for (const curve of sought) {
    const doublings = doublingsToSee(curve, view);
    if (doublings > 0) view = view.moved(2 ** -(doublings + 1));
  }
  return view;
}
