import { addressOf } from "./address.mjs";
import { clamp } from "./numbers.mjs";
import { getState, setState } from "./state.mjs";

const RETRY_MS = 1000;
const LONGEST_WAIT_MS = 30_000;
const AFTER_TIMEOUT_MS = 5000;
// A proxy answers these both for a server that is down and for work that takes too long.
const NO_ANSWER = [502, 503, 504];
const MOST_TRIES = 3;

/** The server's refusal. `message` is fit to show; `body` is the whole reply. */
export class ApiError extends Error {
  constructor(status, body) {
    super(body.message ?? `The server answered ${status}.`);
    this.status = status;
    this.body = body;
  }
}

/** The server is there, but this request has gone unanswered again and again. */
export class TimedOut extends ApiError {
  constructor(status, { message = "The server took too long over this, or failed at it." }) {
    super(status, { message });
  }
}

export class ServerAway extends Error {
  message = "The server cannot be reached. Try again when it is back.";
  waitMs = RETRY_MS;
}

class ServerBusy extends ServerAway {
  constructor(seconds, { message = "The server is busy. Try again in a moment." }) {
    super();
    this.message = message;
    this.waitMs = clamp(1000 * seconds || 0, RETRY_MS, LONGEST_WAIT_MS);
  }
}

/** Passes over the server's refusals, but not over its absence. */
export function ignoreRefusal(error) {
  if (!(error instanceof ApiError)) throw error;
}

const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

function noteAway(serverAway) {
  if (getState().serverAway !== serverAway) setState({ serverAway });
}

async function checkHealth() {
  const reply = await fetch(addressOf("/api/v1/health")).catch(() => null);
  noteAway(!reply || NO_ANSWER.includes(reply.status));
}

// For each route, how many requests in a row found the server there and still got no answer.
const unanswered = new Map();

async function noAnswer(route, status, content, wasAway) {
  await checkHealth();
  const tries = (unanswered.get(route) ?? 0) + (wasAway ? 0 : 1);
  unanswered.set(route, tries % MOST_TRIES);
  return tries < MOST_TRIES ? new ServerAway() : new TimedOut(status, content);
}

let localAnswer = null;

/** Has `answer(path, body)` reply in the server's place, as in the interactive file. */
export function answerLocally(answer) {
  localAnswer = answer;
}

/** Where there is none, a control that needs one is left out. */
export const hasServer = () => !localAnswer;

/** Calls /api/v1 + `path` with a JSON body, and returns the JSON reply. */
export async function call(method, path, body, headers = {}, signal = undefined) {
  if (localAnswer) return localAnswer(path, body);
  const request = { method, headers, signal };
  if (body !== undefined) {
    request.headers = { "Content-Type": "application/json", ...headers };
    request.body = JSON.stringify(body);
  }
  const [route, wasAway] = [`${method} ${path}`, getState().serverAway];
  let reply, text;
  try {
    reply = await fetch(addressOf(`/api/v1${path}`), request);
    text = await reply.text();
  } catch {
    signal?.throwIfAborted();
    noteAway(true);
    throw new ServerAway();
  }
  const { status } = reply;
  const content =
    text && reply.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : {};
  const retryAfter = reply.headers.get("Retry-After");
  const isBusy = status === 429 || (status === 503 && retryAfter);
  if (!isBusy && NO_ANSWER.includes(status)) throw await noAnswer(route, status, content, wasAway);
  noteAway(false);
  unanswered.delete(route);
  if (isBusy) throw new ServerBusy(Number(retryAfter), content);
  if (!reply.ok) throw new ApiError(status, content);
  return content;
}

/** Runs `attempt` again whenever the server was away or busy. `onStall` hears of each wait. */
export async function patiently(attempt, onStall) {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ServerAway)) throw error;
      onStall?.();
      do {
        await pause(error.waitMs);
        if (getState().serverAway) await checkHealth();
      } while (getState().serverAway);
    }
  }
}

/** Like `patiently`, but it outlasts timeouts too. For the light requests that keep users' work. */
export async function persistently(attempt, onStall) {
  for (;;) {
    try {
      return await patiently(attempt, onStall);
    } catch (error) {
      if (!(error instanceof TimedOut)) throw error;
      await pause(AFTER_TIMEOUT_MS);
    }
  }
}

/**
 * Returns a trigger for `task` that keeps one run in flight. Triggers during a run cause one
 * more run, so a task that reads the present state always ends on the latest.
 */
export function latestWins(task, retrying = patiently) {
  let running = false;
  let stale = false;
  return async () => {
    stale = true;
    if (running) return;
    running = true;
    try {
      while (stale) {
        stale = false;
        await retrying(task);
      }
    } finally {
      running = false;
    }
  };
}
