// The real points of curves, in floating point: good for a picture, and used for nothing else.

/** @typedef {[coefficient: number, xExponent: number, yExponent: number][]} Curve */
/** @typedef {[number, number]} Point */

const RELATIVE_ZERO = 1e-9;

/** @param {string} number "n" or "n/d". */
export function toFloat(number) {
  const [numerator, denominator = 1] = number.split("/").map(Number);
  return numerator / denominator;
}

/**
 * The polynomial in y that a curve leaves on a vertical line, lowest coefficient first.
 * @param {Curve} curve
 * @param {number} x
 */
function restrict(curve, x) {
  /** @type {number[]} */
  const f = Array(Math.max(-1, ...curve.map(([, , j]) => j)) + 1).fill(0);
  for (const [coefficient, i, j] of curve) f[j] += coefficient * x ** i;
  while (f.at(-1) === 0) f.pop();
  return f;
}

/** @type {(f: number[], y: number) => number} */
const evaluate = (f, y) => f.reduceRight((value, coefficient) => value * y + coefficient, 0);

/** @type {(f: number[], y: number) => boolean} */
const vanishes = (f, y) =>
  Math.abs(evaluate(f, y)) <= RELATIVE_ZERO * evaluate(f.map(Math.abs), Math.abs(y));

/**
 * @param {number[]} f
 * @param {number} low
 * @param {number} high f has opposite signs at the two.
 */
function bisect(f, low, high) {
  // No tolerance that is relative would accept a near miss of the root 0.
  if (f[0] === 0 && low < 0 && high > 0) return 0;
  const isRising = evaluate(f, low) < 0;
  for (let step = 0; step < 200; step++) {
    const middle = (low + high) / 2;
    if (evaluate(f, middle) < 0 === isRising) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The distinct real roots in rising order. Each is a critical point, or alone between two.
 * @param {number[]} f
 * @returns {number[]}
 */
function realRoots(f) {
  if (f.length < 2) return [];
  const bound = 1 + Math.max(...f.map((coefficient) => Math.abs(coefficient / f[f.length - 1])));
  const derivative = f.slice(1).map((coefficient, j) => coefficient * (j + 1));
  const stops = [-bound, ...realRoots(derivative), bound];
  return stops.slice(1).flatMap((high, n) => {
    const low = stops[n];
    if (vanishes(f, high)) return [high];
    const changesSign = evaluate(f, low) < 0 !== evaluate(f, high) < 0;
    return changesSign && !vanishes(f, low) ? [bisect(f, low, high)] : [];
  });
}

/**
 * The heights at which two curves meet on a vertical line, or at which one has a repeated root.
 * @param {Curve[]} curves
 * @param {number} x
 */
export function meetings([first, second], x) {
  /** @type {Curve} */
  const derivative = first.filter(([, , j]) => j > 0).map(([c, i, j]) => [c * j, i, j - 1]);
  const [f, g] = [restrict(first, x), restrict(second ?? derivative, x)];
  return f.length === 0 ? realRoots(g) : realRoots(f).filter((y) => vanishes(g, y));
}

/**
 * Marching squares: the pieces of a curve within a grid, in units of its cells.
 * @param {Curve} curve
 * @param {number[]} xs
 * @param {number[]} ys
 */
export function trace(curve, xs, ys) {
  const values = xs.map((x) => restrict(curve, x)).map((f) => ys.map((y) => evaluate(f, y)));
  /** @type {(i: number, j: number, di: number, dj: number) => Point[]} */
  const crossing = (i, j, di, dj) => {
    const [from, to] = [values[i][j], values[i + di][j + dj]];
    const share = from / (from - to);
    return from < 0 !== to < 0 && Number.isFinite(share) ? [[i + share * di, j + share * dj]] : [];
  };

  /** @type {[Point, Point][]} */
  const segments = [];
  for (let i = 0; i + 1 < xs.length; i++) {
    for (let j = 0; j + 1 < ys.length; j++) {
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
