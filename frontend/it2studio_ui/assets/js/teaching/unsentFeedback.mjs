// @ts-check
// A mark or comment stays in this browser from the keystroke until the server has it.
import { routeOf } from "../assignments/copies.mjs";
import { ApiError, call, persistently } from "../core/api.mjs";
import { same } from "../core/objects.mjs";
import { namesFrom, recall, remember } from "../saving/memory.mjs";

/** @typedef {{ mark?: string, comment?: string }} Feedback */

const START = "assignments.feedback.";
let sending = Promise.resolve();

/** @type {(assignment: string, number: number) => string} */
export const nameOf = (assignment, number) => `${START}${assignment}.${number}`;

/** @param {string} name */
function placeOf(name) {
  const [assignment, number] = name.slice(START.length).split(".");
  return { route: `${routeOf(assignment)}/submissions`, number: Number(number) };
}

/** @param {string} name */
async function sendNow(name) {
  const feedback = recall(name);
  if (!feedback) return;
  const { route, number } = placeOf(name);
  await call("PATCH", `${route}/${number}`, { ...feedback, draft: true });
  if (same(recall(name), feedback)) remember(name, null);
}

/** One at a time, so that an earlier text cannot arrive after a later one. @param {string} name */
export function send(name) {
  const sent = sending.then(() => persistently(() => sendNow(name)));
  sending = sent.catch(() => {});
  return sent;
}

/** Lets the student see it, with the last keystroke. @param {string} name */
export async function returnToStudent(name) {
  await send(name);
  const { route, number } = placeOf(name);
  await call("POST", `${route}/return`, { number });
}

/** Sends what a closed page has left. What is refused stays, unless its assignment is gone. */
export async function sendLeftFeedback() {
  for (const name of namesFrom(START)) {
    await send(name).catch((error) => {
      if (error instanceof ApiError && error.status === 404) remember(name, null);
    });
  }
}
