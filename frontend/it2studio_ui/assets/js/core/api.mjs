import { addressOf } from "./address.mjs";
import { getState, setState } from "./state.mjs";

const RETRY_MS = 1000;
// A proxy answers these for a server that is down; 429 asks us to come back later.
const TRY_AGAIN = [429, 502, 503, 504];

/** The server's refusal. `message` is fit to show; `body` is the whole reply. */
export class ApiError extends Error {
  constructor(status, body) {
    super(body.message ?? `The server answered ${status}.`);
    this.status = status;
    this.body = body;
  }
}

export class ServerAway extends Error {
  message = "The server cannot be reached. Try again when it is back.";
}

function noteAway(serverAway) {
  if (getState().serverAway !== serverAway) setState({ serverAway });
}

/** Calls /api/v1 + `path` with a JSON body, and returns the JSON reply. */
export async function call(method, path, body, headers = {}) {
  const request = { method, headers };
  if (body !== undefined) {
    request.headers = { "Content-Type": "application/json", ...headers };
    request.body = JSON.stringify(body);
  }
  let reply, text;
  try {
    reply = await fetch(addressOf(`/api/v1${path}`), request);
    text = await reply.text();
  } catch {
    reply = null;
  }
  const away = !reply || TRY_AGAIN.includes(reply.status);
  noteAway(away);
  if (away) throw new ServerAway();
  const content =
    text && reply.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : {};
  if (!reply.ok) throw new ApiError(reply.status, content);
  return content;
}

/** Runs `attempt` again and again until the server is there to answer it. */
export async function patiently(attempt) {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ServerAway)) throw error;
      await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  }
}

/**
 * Returns a trigger for `task` that keeps one run in flight. Triggers during a run cause one
 * more run, so a task that reads the present state always ends on the latest.
 */
export function latestWins(task) {
  let running = false;
  let stale = false;
  return async () => {
    stale = true;
    if (running) return;
    running = true;
    try {
      while (stale) {
        stale = false;
        await patiently(task);
      }
    } finally {
      running = false;
    }
  };
}
