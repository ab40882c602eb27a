// Ties the page together: a query is first inspected, then computed directly or as a job.

import { addressOf, membersInAddress } from "./address.js";
import { Client, Refusal } from "./client.js";
import { copy } from "./clipboard.js";
import { curlCommand } from "./curl.js";
import { button, byId, note, pressOnly } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { fillForm, form, readForm, updateControls } from "./form.js";
import { hidePicture, showPicture } from "./picture/picture.js";
import { operandScene, resultScene } from "./picture/scene.js";
import { clearProblem, showProblem } from "./problem.js";
import { showReading, warningsOf } from "./reading.js";
import { eachContainsLine } from "./remarks.js";
import { describeResult } from "./result.js";

/** @typedef {{nodes: import("./dom.js").Child[], text?: () => string}} Outcome */

const JOB_THRESHOLD_SECONDS = 0.3;

let current = new AbortController();
/** The address of the request whose outcome is shown or awaited. */
let shownAddress = "";

/** @param {import("./client.js").Job} [job] Without one, the progress is unknown. */
function showProgress(job) {
  if (job) byId("progress").setAttribute("value", String(job.progress));
  else byId("progress").removeAttribute("value");
  byId("state").textContent = job ? `${job.state}, ${Math.floor(100 * job.progress)}%` : "";
}

/**
 * @param {import("./form.js").Query} query
 * @param {AbortSignal} signal
 * @returns {Promise<Outcome>}
 */
async function answer({ operation, body, key }, signal) {
  const client = new Client(key, signal);
  /** @type {import("./reading.js").Reading} */
  const reading = await client.call("inspect", { ...body, operation });
  showReading(reading);
  const operands = operandScene(reading);
  showPicture([operands], key);

  const [reply, containsLine] = await Promise.all([
    reading.estimate.seconds < JOB_THRESHOLD_SECONDS
      ? client.call(operation, body)
      : client.callAsJob(operation, body, showProgress),
    eachContainsLine(client, reading),
  ]);
  signal.throwIfAborted();
  const result = resultScene(reading, reading.Q ? "Res" : "Disc", reply);
  // A result in x and y is what an implicitisation is for.
  if (result) showPicture(result.axes[1] === "y" ? [result, operands] : [operands, result], key);
  const { nodes, text } = describeResult(operation, reply, { reading, containsLine });
  return { nodes: [...warningsOf(reply), ...nodes], text };
}

/** @param {Outcome | null} outcome Null while there is none yet. */
function showOutcome(outcome) {
  const text = outcome?.text;
  byId("working").hidden = outcome !== null;
  byId("result").ariaBusy = String(outcome === null);
  byId("result").replaceChildren(...(outcome?.nodes ?? []));
  byId("copied-result").replaceChildren();
  byId("copy-result").hidden = !text;
  byId("copy-result").onclick = text ? () => copy(text(), byId("copied-result")) : null;
}

/** @param {string} [example] The name of the example that the form now holds, if any. */
function formChanged(example) {
  updateControls();
  pressOnly(byId("examples"), example);
  byId("copied-request").replaceChildren();
  const isStale = addressOf(readForm()) !== shownAddress;
  byId("stale").hidden = !isStale;
  document.body.classList.toggle("stale", isStale);
}

/** @param {string} [example] */
async function compute(example) {
  current.abort();
  current = new AbortController();
  const { signal } = current;
  const query = readForm();
  shownAddress = addressOf(query);
  formChanged(example);
  clearProblem();
  showProgress();
  showOutcome(null);
  byId("reading").hidden = true;
  hidePicture();
  try {
    showOutcome(await answer(query, signal));
  } catch (error) {
    if (signal.aborted) return;
    const failure = { title: "The request failed", detail: String(error) };
    showOutcome({ nodes: [showProblem(error instanceof Refusal ? error.problem : failure)] });
  }
}

/**
 * Computes what the form holds, as a step that the Back button undoes.
 * @param {string} [example]
 */
function submit(example) {
  compute(example);
  if (location.href !== shownAddress) history.pushState(null, "", shownAddress);
  byId("answer").scrollIntoView({ block: "nearest" });
}

function followAddress() {
  const members = membersInAddress();
  const [[name, example]] = Object.entries(EXAMPLES);
  fillForm(members ?? example);
  compute(members ? undefined : name);
}

function cancel() {
  if (byId("working").hidden) return;
  current.abort();
  showOutcome({ nodes: [note("Cancelled.")] });
}

for (const [name, example] of Object.entries(EXAMPLES)) {
  const run = () => {
    fillForm(example);
    submit(name);
  };
  byId("examples").append(button(name, run));
}
byId("cancel").addEventListener("click", cancel);
for (const [id, write] of Object.entries({ "copy-link": addressOf, "copy-curl": curlCommand })) {
  byId(id).addEventListener("click", () => copy(write(readForm()), byId("copied-request")));
}
form.addEventListener("input", () => formChanged());
form.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLSelectElement) formChanged();
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  if (event.key === "Escape") cancel();
});
addEventListener("hashchange", followAddress);
addEventListener("pagehide", cancel);
followAddress();
