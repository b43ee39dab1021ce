// Calls the server, with its token. Every failure is an ApiError whose message is for the user.

import { parseTime } from "./format.js";
import { askForToken, token } from "./token.js";

export class ApiError extends Error {
  /**
   * @param {number} status 0 if there was no answer
   * @param {string} message
   * @param {Problem} problem the server's further members
   */
  constructor(status, message, { accepted = 0, columns = [], progress } = {}) {
    super(message);
    this.status = status;
    this.accepted = accepted;
    this.columns = columns;
    /** The part that is done, from 0 to 1, of work that the answer waits for. */
    this.progress = typeof progress === "object" ? progress.done / (progress.total || 1) : progress;
  }
}

/**
 * @template Answer
 * @param {string} route below /v1/
 * @param {Params} params
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answer>}
 */
export function get(route, params = {}, signal) {
  return call("GET", route, params, null, signal);
}

/**
 * @template Answer
 * @param {string} method
 * @param {string} route
 * @param {Params} params
 * @param {object | null} body a file as it is, anything else as JSON
 * @param {AbortSignal} [signal]
 * @returns {Promise<Answer>}
 */
export async function call(method, route, params, body, signal) {
  return await jsonOf(await send(method, route, params, body, signal), signal);
}

/**
 * An answer that is not JSON.
 * @param {string} route
 * @param {Params} params
 */
export async function getFile(route, params) {
  return await (await send("GET", route, params, null)).blob();
}

/**
 * @param {string} method
 * @param {string} route
 * @param {Params} params
 * @param {object | null} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>} a successful one
 */
async function send(method, route, params, body, signal) {
  const shown = token();
  let response;
  try {
    // A relative address also works below a proxy's path.
    response = await fetch(`v1/${route}?${encode(params)}`, {
      method,
      signal,
      headers: shown ? { Authorization: `Bearer ${shown}` } : {},
      body: body === null || body instanceof Blob ? body : JSON.stringify(body),
    });
  } catch {
    signal?.throwIfAborted();
    throw new ApiError(0, "The server cannot be reached.");
  }
  if (response.ok) return response;
  const problem = await jsonOf(response, signal);
  if (response.status !== 401) throw new ApiError(response.status, problem.detail ?? response.statusText, problem);
  await askForToken(shown);
  return send(method, route, params, body, signal);
}

/**
 * @param {Response} response
 * @param {AbortSignal} [signal]
 */
async function jsonOf(response, signal) {
  try {
    return await response.json();
  } catch {
    signal?.throwIfAborted();
    throw new ApiError(response.status, `The server's answer (${response.status}) cannot be read.`);
  }
}

/** @param {Params} params those without a value are left out */
export function encode(params) {
  const query = new URLSearchParams();
  for (const [name, values] of Object.entries(params)) {
    for (const value of [values].flat()) {
      if (value !== null && value !== undefined && value !== "") query.append(name, String(value));
    }
  }
  return query.toString();
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/**
 * The end of a window as the API spells it. Throws a RangeError if it cannot be read.
 * @param {string} to an instant, a date, `now` or `latest`
 * @param {AbortSignal} signal
 */
export async function endTime(to, signal) {
  if (to === "latest") return await latestTime(signal);
  return to === "now" ? Date.now() : parseTime(to);
}

/**
 * The time just after the newest document. The clock stands in if that lies ahead, or if there is no document.
 * @param {AbortSignal} [signal]
 */
export async function latestTime(signal) {
  /** @type {Search} */
  const { results } = await get("documents", { limit: 1 }, signal);
  const newest = results[0] ? Date.parse(results[0].time) + 1 : Number.POSITIVE_INFINITY;
  const clockSkew = 60_000;
  return newest <= Date.now() + clockSkew ? newest : Date.now();
}
