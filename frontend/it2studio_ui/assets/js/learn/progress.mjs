// What the learner has done, kept by this browser: for each lesson, a record for each step.
import { parseNumber, readingsOf } from "../core/numbers.mjs";
import { recall, remember } from "../saving/memory.mjs";

const KEPT = "it2studio:progress";

/**
 * By step index: { revision, predicted, answer, shares, design, point, seed, setting, verdict,
 * attempt, done, rewritten, late, tried }, any of them absent. `predicted` is there only once it is
 * final, and `tried` has the task's choices that were checked.
 * `attempt` is the request that last passed, and `done` is the tick, which outlasts its verdict.
 * A prediction is `late` if its outcome may have been seen first, and is then never praised.
 */
export const progressIn = (slug) => recall(`lesson.${slug}`) ?? {};

export function keep(slug, index, record) {
  remember(`lesson.${slug}`, { ...progressIn(slug), [index]: record });
  dispatchEvent(new Event(KEPT));
}

/** Calls `listener` whenever this tab has kept a record. Returns the way to stop. */
export function onProgress(listener) {
  addEventListener(KEPT, listener);
  return () => removeEventListener(KEPT, listener);
}

export const hasTick = (record) => Boolean(record?.done || record?.verdict?.passed);

/** Whether each of the lesson's `count` steps is done. */
export function stepsDone(slug, count) {
  const records = progressIn(slug);
  return Array.from({ length: count }, (_, index) => hasTick(records[index]));
}

/** The record that a visit to a step starts from. Of an earlier revision, only the tick is left. */
export function recordOf(slug, index, { revision }) {
  const record = progressIn(slug)[index] ?? { revision };
  const done = hasTick(record);
  if ((record.revision ?? 1) === revision) return { ...record, revision, done };
  return { revision, done, rewritten: done || Boolean(record.predicted || record.rewritten) };
}

/** Keeps an open step's record. A tick that another tab has earned meanwhile stands. */
export function keepWork(slug, index, record) {
  const { done, attempt } = recordOf(slug, index, record);
  keep(slug, index, { ...record, done: record.done || done, attempt: record.attempt ?? attempt });
}

/** What to note of a chosen prediction. One that another tab locked in first stands. */
export function lockedIn(slug, index, step, chosen) {
  const { predicted, late, rewritten } = recordOf(slug, index, step);
  if (predicted) return { predicted, late };
  const wentAhead = Object.entries(progressIn(slug)).some(
    ([at, record]) => Number(at) > index && (hasTick(record) || Number.isInteger(record.seed)),
  );
  return { predicted: chosen, late: Boolean(rewritten) || wentAhead };
}

const withoutUnit = (answer) => (answer ?? "").replace(/(%|x|×|times)\s*$/i, "").trim();

/** The answers that a record may mean. It passes if any of them does. */
export function answersOf(step, { answer }) {
  const readings = step.answer === "number" ? readingsOf(withoutUnit(answer)) : [];
  return readings.length > 1 ? readings : [answer];
}

/** The body of a request to check a record. It throws if a number cannot be read. */
export function attemptOf(step, { design, point, answer, shares, seed, setting }) {
  let given = step.answer === "weights" ? shares : answer;
  if (step.answer === "number") given = parseNumber(withoutUnit(answer));
  return { design, point, answer: given, seed, setting };
}

/** The task's choices that have been checked, with this one. Before a run, nothing is judged. */
export function triedAfter(step, { answer, seed, tried = [] }) {
  const isJudged = step.answer === "choice" && answer && (!step.experiment || seed !== undefined);
  return isJudged ? [...new Set([...tried, answer])] : tried;
}

/** What Reset leaves: the tick, and the prediction and choices, whose outcome may have been seen. */
export function afterReset({ revision, predicted, late, attempt, done, rewritten, tried }) {
  return { revision, predicted, late, attempt, done, rewritten, tried };
}
