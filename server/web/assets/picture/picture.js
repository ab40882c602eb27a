// The card with the picture. Curves appear at once, and their marks when a survey has proven them.

import { Client } from "../client.js";
import { button, byId, pressOnly } from "../dom.js";
import { totalDegree } from "../exact/bivariate.js";
import { toFloat } from "../exact/ratio.js";
import { findings, legend, place, rounding, unproven } from "./caption.js";
import { distance, ZOOM_STEP } from "./gestures.js";
import { offer, simplePointNear } from "./offer.js";
import { Plot } from "./plot.js";
import { slider } from "./sliders.js";
import { realCurves, requestFor } from "./specialise.js";
import { requestSurvey } from "./surveyor.js";
import { isWithinReach } from "./view.js";

/** @typedef {import("../exact/bivariate.js").Bivariate} Bivariate */
/** @typedef {import("../exact/chain.js").Meeting} Meeting */
/** @typedef {import("../exact/survey.js").Survey} Survey */
/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("./view.js").Point} Point */
/** @typedef {{scene: Scene, values: import("./specialise.js").Values, key: string}} Subject */

const MAX_SURVEYED_DEGREE = 20;
/** A click this near to a mark means that mark. */
const SNAP_PIXELS = 22;
/** How far a simple point may lie from what was picked. */
const SIMPLE_PIXELS = 6;

let current = new AbortController();
/** @type {(pixel: Point) => void} */
let onPick = () => {};
const plot = new Plot(byId("plot"), (pixel) => onPick(pixel));

/**
 * @param {Scene} scene
 * @param {Bivariate[]} curves
 * @param {Survey} [survey]
 * @returns {import("./draw.js").Contents}
 */
function contentsOf({ curves: named, axes, line, point }, curves, survey) {
  const outlines =
    survey?.outlines ?? curves.map((f) => ({ reduced: f, singular: [], extremes: [] }));
  const isCounted = curves.length > 1 && !survey?.shared;
  return {
    axes,
    strokes: outlines.map(({ reduced, singular, extremes }, n) => ({
      style: named[n]?.style ?? "curve-shared",
      curve: reduced,
      points: [...singular, ...extremes],
    })),
    marks: (survey?.marks ?? []).map(({ x, y, multiplicity }) => ({
      x,
      y,
      label: isCounted && multiplicity > 1 ? String(multiplicity) : "",
    })),
    line,
    point,
  };
}

function closeOffer() {
  byId("offer").hidden = true;
  plot.highlight();
}

function dismissOffer() {
  closeOffer();
  byId("plot").focus({ preventScroll: true });
}

/**
 * @param {Subject} subject
 * @param {Point} near
 * @param {Meeting} [mark]
 */
function openOffer({ scene, values, key }, near, mark) {
  const point = mark?.rational ?? simplePointNear(near, SIMPLE_PIXELS * plot.view.scale);
  const client = new Client(key, current.signal);
  byId("question").replaceChildren(...offer(client, requestFor(scene, values), point, mark));
  byId("offer").hidden = false;
  const picked = { x: toFloat(point[0]), y: toFloat(point[1]) };
  plot.highlight(picked);
  byId("offer").classList.toggle("raised", plot.view.toPixel(picked).y > 0.55 * plot.view.height);
  byId("question").querySelector("button")?.focus({ preventScroll: true });
}

/**
 * @param {Subject} subject
 * @param {Bivariate[]} curves
 * @param {import("../dom.js").Child[]} sentences
 * @param {Survey} [survey]
 */
function present(subject, curves, sentences, survey) {
  const marks = (survey?.marks ?? []).filter(isWithinReach);
  byId("findings").replaceChildren(...sentences);
  byId("legend").replaceChildren(...legend(subject.scene, survey));
  byId("marks").replaceChildren(
    ...marks.map((mark) => button(place(mark), () => openOffer(subject, mark, mark))),
  );
  plot.show(contentsOf(subject.scene, curves, survey));
  onPick = (pixel) => {
    const gap = (/** @type {Point} */ mark) => distance(plot.view.toPixel(mark), pixel);
    const [mark] = marks.filter((m) => gap(m) < SNAP_PIXELS).sort((a, b) => gap(a) - gap(b));
    openOffer(subject, mark ?? plot.view.toPlane(pixel), mark);
  };
}

/** @type {(scene: Scene, curves: Bivariate[]) => string | undefined} */
function obstacleToSurvey(scene, curves) {
  if (scene.generator) return unproven(rounding(scene.generator));
  const zero = scene.curves.find((_, n) => !curves[n].length);
  if (zero) return `${zero.name} is zero on the whole plane, so nothing is marked.`;
  if (curves.every((f) => totalDegree(f) <= MAX_SURVEYED_DEGREE)) return undefined;
  return unproven(`The exact search stops at degree ${MAX_SURVEYED_DEGREE}.`);
}

/** Drops the survey that is under way, and the offer. */
function interrupt() {
  current.abort();
  current = new AbortController();
  byId("picture").ariaBusy = "false";
  closeOffer();
}

/** @param {Subject} subject */
async function update(subject) {
  interrupt();
  const { signal } = current;
  const { scene, values, key } = subject;
  const curves = realCurves(scene, values);
  const obstacle = obstacleToSurvey(scene, curves);
  present(subject, curves, [obstacle ?? "Searching for the exact points…"]);
  if (obstacle) return;

  byId("picture").ariaBusy = "true";
  const { result, failure } = await requestSurvey(curves, key, signal);
  if (signal.aborted) return;
  byId("picture").ariaBusy = "false";
  if (result) present(subject, curves, findings(scene, result), result);
  else present(subject, curves, [unproven(`The exact search failed. ${failure}`)]);
}

/** @type {(scene: Scene, key: string) => void} */
function showScene(scene, key) {
  const subject = { scene, values: new Map(), key };
  const onSlide = () => {
    plot.isFitting = false;
    update(subject);
  };
  byId("sliders").replaceChildren(
    ...scene.parameters.map((name) => slider(name, subject.values, onSlide)),
  );
  pressOnly(byId("scenes"), scene.title);
  plot.isFitting = true;
  update(subject);
}

export function hidePicture() {
  interrupt();
  byId("picture").hidden = true;
}

/**
 * @param {(Scene | string)[]} choices Scenes, of which the first is shown, or why there is none.
 * @param {string} key
 */
export function showPicture(choices, key) {
  interrupt();
  const scenes = choices.filter((choice) => typeof choice !== "string");
  const tabs = scenes.map((scene) => button(scene.title, () => showScene(scene, key)));
  byId("scenes").replaceChildren(...(tabs.length > 1 ? tabs : []));
  byId("picture").hidden = false;
  byId("figure").hidden = !scenes.length;
  byId("no-picture").textContent = scenes.length ? "" : String(choices[0]);
  if (scenes.length) showScene(scenes[0], key);
}

byId("zoom-in").addEventListener("click", () => plot.move(ZOOM_STEP));
byId("zoom-out").addEventListener("click", () => plot.move(1 / ZOOM_STEP));
byId("fit").addEventListener("click", () => plot.fit());
byId("close-offer").addEventListener("click", dismissOffer);
byId("offer").addEventListener("keydown", ({ key }) => key === "Escape" && dismissOffer());
