// A surface that shows some contents, and can be panned, zoomed and fitted to them.

import { draw } from "./draw.js";
import { fitted } from "./fit.js";
import { followGestures } from "./gestures.js";

import { isWithinReach, View } from "./view.js";

/** @typedef {import("./draw.js").Contents} Contents */
/** @typedef {import("./view.js").Point} Point */

export class Plot {
  /** @type {Contents} */
  #contents = { axes: ["", ""], strokes: [], marks: [] };
  /** @type {Point | undefined} */
  #picked;
  #frame = 0;
  #surface;
  #onPick;
  view = new View(1, 1);
  /** Whether the view is to follow the contents, as it does until someone moves it. */
  isFitting = true;

  /**
   * @param {HTMLElement} surface Holds an SVG element that fills it.
   * @param {(pixel: Point) => void} onPick
   */
  constructor(surface, onPick) {
    this.#surface = surface;
    this.#onPick = onPick;
    followGestures(surface, this);
    new ResizeObserver(() => this.#redrawSoon()).observe(surface);
  }

  /** @param {Contents} contents */
  show(contents) {
    this.#contents = contents;
    this.#redraw();
  }

  /** @param {Point} [point] */
  highlight(point) {
    this.#picked = point;
    if (point && isWithinReach(point) && !this.view.contains(point)) {
      this.isFitting = false;
      this.view = new View(this.view.width, this.view.height, point, this.view.scale);
    }
    this.#redrawSoon();
  }

  /** @type {(zoom: number, from?: Point, to?: Point) => void} */
  move(zoom, from, to) {
    this.isFitting = false;
    this.view = this.view.moved(zoom, from, to);
    this.#redrawSoon();
  }

  pick(pixel = this.view.middle) {
    this.#onPick(pixel);
  }

  fit() {
    this.isFitting = true;
    this.#redraw();
  }

  #redrawSoon() {
    this.#frame ||= requestAnimationFrame(() => this.#redraw());
  }

  #redraw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { clientWidth, clientHeight, firstElementChild } = this.#surface;
    if (!clientWidth) return;
    this.view = new View(clientWidth, clientHeight, this.view.centre, this.view.scale);
    if (this.isFitting) this.view = fitted(this.view, this.#contents);
    firstElementChild?.replaceChildren(...draw(this.view, this.#contents, this.#picked));
  }
}
