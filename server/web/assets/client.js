// Calls the service. Paths are relative, so that the page also works under a proxy's prefix.

const API = new URL("../v1/", import.meta.url);
const POLL_MILLISECONDS = 200;

/**
 * @typedef {object} Problem
 * @property {string} title
 * @property {string} detail
 * @property {string} [cause]
 * @property {import("./remedies.js").Remedy[]} [remedies]
 * @property {number} [status]
 * @property {string} [pointer]
 * @property {number} [line]
 * @property {number} [column]
 */

/** @typedef {{id: string, state: string, progress: number}} Job */

export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** The calls of one computation. Aborting the signal stops it on the server too. */
export class Client {
  /**
   * @param {string} key An API key, or empty.
   * @param {AbortSignal} [signal]
   */
  constructor(key, signal = new AbortController().signal) {
    this.key = key;
    this.signal = signal;
  }

  /**
   * @param {string} operation
   * @param {object} body
   */
  call(operation, body) {
    return this.#send(operation, { method: "POST", body: JSON.stringify(body) });
  }

  /**
   * As call(), but through a job, which tells of its progress.
   * @param {string} operation
   * @param {object} body
   * @param {(job: Job) => void} report
   */
  async callAsJob(operation, body, report) {
    /** @type {Job} */
    let job;
    try {
      // Not abortable: without the id from its reply, nobody could cancel the job.
      job = await this.#send(operation, {
        method: "POST",
        body: JSON.stringify(body),
        headers: { Prefer: "respond-async" },
        signal: null,
      });
    } catch (error) {
      // A server that cannot store jobs still answers direct calls.
      if (error instanceof Refusal && error.problem.status === 503)
        return this.call(operation, body);
      throw error;
    }

    const path = `jobs/${job.id}`;
    // A job that this fails to remove expires by itself.
    const remove = () =>
      this.#send(path, { method: "DELETE", signal: null, keepalive: true }).catch(() => {});
    this.signal.addEventListener("abort", remove);
    try {
      while (job.state === "queued" || job.state === "running") {
        this.signal.throwIfAborted();
        report(job);
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
        job = await this.#send(path);
      }
      return await this.#send(`${path}/result`);
    } finally {
      this.signal.removeEventListener("abort", remove);
      remove();
    }
  }

  /**
   * @param {string} path
   * @param {RequestInit} options
   * @returns {Promise<any>} The reply's JSON.
   */
  async #send(path, options = {}) {
    const headers = new Headers(options.headers);
    if (this.key) headers.set("Authorization", `Bearer ${this.key}`);
    const reply = await fetch(new URL(path, API), { signal: this.signal, ...options, headers });
    if (reply.ok) return reply.json();
    if (reply.headers.get("Content-Type")?.includes("json")) throw new Refusal(await reply.json());
    throw new Error(`The reply had status ${reply.status}.`);
  }
}
