// @ts-check
// A student's copies. The server knows whose they are; this browser's notes add two things. They
// hand it the copies from before it knew, and they tell of an assignment that has been deleted.
import { call, ignoreRefusal, patiently } from "../core/api.mjs";
import { withValue } from "../core/objects.mjs";
import { withKey } from "../saving/keys.mjs";
import { recall, remember } from "../saving/memory.mjs";

/** @typedef {{ assignment: string, edition?: number, adopted?: boolean }} Note */

const NOTES = "assignments.copies";

/** By the copy's id. @returns {Map<string, Note>} */
const notes = () => new Map(Object.entries(recall(NOTES) ?? {}));

/** @param {string} copy */
export const noteOn = (copy) => notes().get(copy);

/** Without a note, the copy is forgotten. @type {(copy: string, note?: Note) => unknown} */
export const noteCopy = (copy, note) =>
  remember(NOTES, withValue(recall(NOTES) ?? {}, [copy], note));

/** @param {string} assignment */
export const routeOf = (assignment) => `/assignments/${encodeURIComponent(assignment)}`;

/** @type {(assignment: string, copy: string) => Promise<unknown>} */
export const adopt = (assignment, copy) =>
  withKey(copy, (/** @type {{}} */ headers) =>
    call("PUT", `${routeOf(assignment)}/copies/${copy}`, undefined, headers),
  );

async function adoptEach() {
  for (const [copy, note] of notes()) {
    if (note.adopted) continue;
    // A refusal means that the design or the assignment is gone.
    await patiently(() => adopt(note.assignment, copy)).catch(ignoreRefusal);
    noteCopy(copy, { ...note, adopted: true });
  }
}

/** @type {Promise<void> | undefined} */
let adoption;

/** Tells the server of the copies that only this browser knows, once. */
export const adoptCopies = () => (adoption ??= adoptEach());

/**
 * The brief, with the visitor's `copies` and `submissions`.
 * @param {string} assignment
 */
export async function readAssignment(assignment) {
  const brief = await call("GET", routeOf(assignment));
  return { ...brief, ...(await call("GET", `${routeOf(assignment)}/work`)) };
}

/**
 * Where a copy is worked on: in the control lab, if a goal is about a response.
 * @type {(brief: { goal_settings: object[] }, copy: string) => string}
 */
export const pathOfCopy = ({ goal_settings }, copy) =>
  `${goal_settings.some((goal) => "scenario" in goal) ? "/control" : "/d"}/${copy}`;
