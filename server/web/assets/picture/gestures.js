// Turns the mouse, fingers and keys into moves of a picture.

/** @typedef {import("./view.js").Point} Point */

/**
 * All in pixels. What is left out is the middle of the picture.
 * @typedef {object} Target
 * @property {(zoom: number, from?: Point, to?: Point) => void} move As View.moved.
 * @property {(pixel?: Point) => void} pick
 * @property {() => void} fit
 */

export const ZOOM_STEP = 1.6;
const PAN_PIXELS = 48;
/** A press that strays less than this is a click. */
const SLIP_PIXELS = 5;

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(a: Point, b: Point) => Point} */
const midpoint = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** @type {(surface: HTMLElement, event: MouseEvent) => Point} */
function pixelOf(surface, event) {
  const { left, top } = surface.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** @type {(surface: HTMLElement, target: Target) => void} */
function followPointers(surface, target) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let isClick = false;
  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(surface, event));
    isClick = pressed.size === 1;
  });
  surface.addEventListener("pointermove", (event) => {
    const [from, to] = [pressed.get(event.pointerId), pixelOf(surface, event)];
    if (!from || (isClick && distance(from, to) < SLIP_PIXELS)) return;
    isClick = false;
    pressed.set(event.pointerId, to);
    const other = [...pressed.values()].find((pixel) => pixel !== to);
    if (!other) return target.move(1, from, to);
    const zoom = Math.max(1, distance(to, other)) / Math.max(1, distance(from, other));
    target.move(zoom, midpoint(from, other), midpoint(to, other));
  });
  surface.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && isClick) target.pick(pixelOf(surface, event));
  });
  surface.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
}

/** @type {(surface: HTMLElement, target: Target) => void} */
function followKeys(surface, target) {
  /** @type {(x: number, y: number) => void} */
  const pan = (x, y) => target.move(1, { x: x * PAN_PIXELS, y: y * PAN_PIXELS }, { x: 0, y: 0 });
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    ArrowLeft: () => pan(-1, 0),
    ArrowRight: () => pan(1, 0),
    ArrowUp: () => pan(0, -1),
    ArrowDown: () => pan(0, 1),
    "+": () => target.move(ZOOM_STEP),
    "=": () => target.move(ZOOM_STEP),
    "-": () => target.move(1 / ZOOM_STEP),
    0: () => target.fit(),
    Enter: () => target.pick(),
  };
  surface.addEventListener("keydown", (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}

/** @type {(surface: HTMLElement, target: Target) => void} */
export function followGestures(surface, target) {
  followPointers(surface, target);
  followKeys(surface, target);
  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      // A pinch on a touchpad comes as a slow wheel with Ctrl, and some wheels count in lines.
      const notches = event.deltaY / (event.deltaMode || event.ctrlKey ? 20 : 200);
      target.move(ZOOM_STEP ** -Math.max(-1, Math.min(1, notches)), pixelOf(surface, event));
    },
    { passive: false },
  );
}
