// Ties the page together: a query is first inspected, then computed directly or as a job.

import { Client, Refusal } from "./client.js";
import { curlCommand } from "./curl.js";
import { button, byId, note } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { fillForm, form, readForm, updateControls } from "./form.js";
import { clearProblem, showProblem } from "./problem.js";
import { namesOf, showReading, warningsOf } from "./reading.js";
import { showResult } from "./result.js";

const JOB_THRESHOLD_SECONDS = 0.3;

let current = new AbortController();

/** @param {import("./client.js").Job} [job] Without one, the progress is unknown. */
function showProgress(job) {
  if (job) byId("progress").setAttribute("value", String(job.progress));
  else byId("progress").removeAttribute("value");
  byId("state").textContent = job ? `${job.state}, ${Math.floor(100 * job.progress)}%` : "";
}

/**
 * @param {import("./form.js").Query} query
 * @param {AbortSignal} signal
 */
async function answer({ operation, body, key }, signal) {
  const client = new Client(key, signal);
  /** @type {import("./reading.js").Reading} */
  const reading = await client.call("inspect", { ...body, operation });
  showReading(reading);
  const reply = await (reading.estimate.seconds < JOB_THRESHOLD_SECONDS
    ? client.call(operation, body)
    : client.callAsJob(operation, body, showProgress));
  return [...warningsOf(reading), ...showResult(operation, reply, namesOf(reading))];
}

/** @param {import("./dom.js").Child[] | null} outcome Null while there is none yet. */
function showOutcome(outcome) {
  byId("working").hidden = outcome !== null;
  byId("result").ariaBusy = String(outcome === null);
  byId("result").replaceChildren(...(outcome ?? []));
}

async function compute() {
  current.abort();
  current = new AbortController();
  const { signal } = current;
  clearProblem();
  showProgress();
  showOutcome(null);
  byId("reading").hidden = true;
  try {
    showOutcome(await answer(readForm(), signal));
  } catch (error) {
    if (signal.aborted) return;
    const failure = { title: "The request failed", detail: String(error) };
    showOutcome([showProblem(error instanceof Refusal ? error.problem : failure)]);
  }
}

function cancel() {
  if (byId("working").hidden) return;
  current.abort();
  showOutcome([note("Cancelled.")]);
}

async function copyAsCurl() {
  const command = curlCommand(readForm());
  byId("curl").textContent = command;
  byId("curl").hidden = false;
  try {
    await navigator.clipboard.writeText(command);
    byId("copied").textContent = "Copied.";
  } catch {
    // Browsers keep the clipboard from pages on plain HTTP, unless they are local.
    getSelection()?.selectAllChildren(byId("curl"));
    byId("copied").textContent = "Selected: copy it.";
  }
}

/** @param {string} [example] The name of the example that the form now holds, if any. */
function formChanged(example) {
  for (const chip of byId("examples").children) {
    chip.ariaPressed = String(chip.textContent === example);
  }
  byId("curl").hidden = true;
  byId("copied").textContent = "";
  updateControls();
}

/** @param {string} name */
function runExample(name) {
  fillForm(EXAMPLES[name]);
  formChanged(name);
  compute();
}

const exampleNames = Object.keys(EXAMPLES);
byId("examples").append(...exampleNames.map((name) => button(name, () => runExample(name))));
byId("cancel").addEventListener("click", cancel);
byId("copy").addEventListener("click", copyAsCurl);
form.addEventListener("input", () => formChanged());
form.addEventListener("change", updateControls);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  compute();
  // On a narrow screen the result lies below the form.
  byId("working").scrollIntoView({ block: "nearest" });
});
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  if (event.key === "Escape") cancel();
});
addEventListener("pagehide", cancel);
runExample(exampleNames[0]);
