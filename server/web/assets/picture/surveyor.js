// Hands surveys to a worker, one at a time.

/** @typedef {import("../exact/survey.js").Survey} Survey */
/** @typedef {{result?: Survey, failure?: string}} Outcome */

const LIMIT_SECONDS = 20;
/** A slider asks for many surveys, and waiting for a short one beats starting a new worker. */
const GRACE_MILLISECONDS = 300;

/** @type {Worker | null} */
let worker = null;
/** @type {Promise<unknown>} */
let running = Promise.resolve();

/**
 * @param {object} message
 * @param {AbortSignal} signal
 * @returns {Promise<Outcome>}
 */
async function run(message, signal) {
  if (signal.aborted) return {};
  const busy = (worker ??= new Worker(new URL("../exact/worker.js", import.meta.url), {
    type: "module",
  }));
  /** @type {Outcome} */
  const outcome = await new Promise((resolve) => {
    busy.onmessage = ({ data }) => resolve(data);
    busy.onerror = () => resolve({ failure: "Its script did not load." });
    setTimeout(resolve, 1000 * LIMIT_SECONDS, { failure: `It took over ${LIMIT_SECONDS} s.` });
    signal.addEventListener("abort", () => setTimeout(resolve, GRACE_MILLISECONDS, {}));
    busy.postMessage(message);
  });
  if (!outcome.result) {
    busy.terminate();
    worker = null;
  }
  return outcome;
}

/**
 * The outcome means nothing once the signal is aborted.
 * @param {import("../exact/bivariate.js").Bivariate[]} curves
 * @param {string} key
 * @param {AbortSignal} signal
 */
export function requestSurvey(curves, key, signal) {
  const outcome = running.then(() => run({ curves, key }, signal));
  running = outcome;
  return outcome;
}
