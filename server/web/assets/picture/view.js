// Which part of the plane is shown.

/** @typedef {{x: number, y: number}} Point */

const DEFAULT_SPAN = 3;

const FARTHEST = 1e100;

/** @param {Point} point */
export const isWithinReach = ({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < FARTHEST;

/** A value: each change gives a new view. Pixels count from the top left. */
export class View {
  /**
   * @param {number} width
   * @param {number} height
   * @param {Point} centre
   * @param {number} scale The length of a pixel. It is kept to what floats can resolve.
   */
  constructor(width, height, centre = { x: 0, y: 0 }, scale = DEFAULT_SPAN / height) {
    this.width = width;
    this.height = height;
    this.centre = centre;
    const finest = 1e-14 * Math.max(Math.abs(centre.x), Math.abs(centre.y), 1e-10);
    this.scale = Math.min(Math.max(scale, finest), FARTHEST);
  }

  /** @type {(point: Point) => Point} */
  toPixel({ x, y }) {
    return {
      x: this.width / 2 + (x - this.centre.x) / this.scale,
      y: this.height / 2 - (y - this.centre.y) / this.scale,
    };
  }

  /** @type {(pixel: Point) => Point} */
  toPlane({ x, y }) {
    return {
      x: this.centre.x + (x - this.width / 2) * this.scale,
      y: this.centre.y - (y - this.height / 2) * this.scale,
    };
  }

  /** @param {Point} point */
  contains(point) {
    const { x, y } = this.toPixel(point);
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  /** The pixel at the centre. */
  get middle() {
    return { x: this.width / 2, y: this.height / 2 };
  }

  /** Magnifies, and carries what was under one pixel to another. */
  moved(zoom = 1, from = this.middle, to = from) {
    const held = this.toPlane(from);
    const zoomed = new View(this.width, this.height, held, this.scale / zoom);
    const centre = zoomed.toPlane({ x: this.width - to.x, y: this.height - to.y });
    return new View(this.width, this.height, centre, zoomed.scale);
  }

  /** @param {Point[]} points */
  around(points) {
    if (!points.length) return new View(this.width, this.height);
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const [left, right, bottom, top] = [xs, ys].flatMap((v) => [Math.min(...v), Math.max(...v)]);
    const centre = { x: (left + right) / 2, y: (bottom + top) / 2 };
    // A few points tell little of the shape, so more is shown around them.
    const margin = points.length > 5 ? 1.5 : 2.2;
    const scale = margin * Math.max((right - left) / this.width, (top - bottom) / this.height);
    return new View(this.width, this.height, centre, scale || undefined);
  }
}
