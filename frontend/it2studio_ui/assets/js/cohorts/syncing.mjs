// @ts-check
// Keeps this browser's lesson progress and its classes' records alike. There is no queue: what
// the browser has and a class lacks is sent, whether it dates from before joining or an outage.
import { ApiError, call } from "../core/api.mjs";
import { notify } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { getState, setState } from "../core/state.mjs";
import { isEmbedded } from "../learn/embedding.mjs";
import { attemptOf, hasTick, keep, progressIn, recordOf } from "../learn/progress.mjs";
import { recall, remember } from "../saving/memory.mjs";

/**
 * @typedef {object} Held What a class has on record of one step, which counts from 1.
 * @property {string} lesson
 * @property {number} step
 * @property {number} revision
 * @property {number | null} predicted
 * @property {boolean} outdated
 * @property {boolean} done
 *
 * @typedef {object} Enrolment
 * @property {string} id
 * @property {string} name
 * @property {string} cohort_id
 * @property {string} cohort_name
 * @property {string[]} lessons
 * @property {Held[]} records
 *
 * @typedef {{ slug: string, index: number, record: any, predicts: boolean }} Unsent
 */

/**
 * By class: the enrolment whose student has said that this browser's progress is their own.
 * @returns {Record<string, { id: string, name: string }>}
 */
export const claims = () => recall("classes") ?? {};

/** @param {Enrolment} enrolment */
export const isClaimed = ({ id, cohort_id }) => claims()[cohort_id]?.id === id;

/** @returns {Enrolment[]} */
const enrolments = () => getState().enrolments;

/**
 * Calls a route under /enrolments, and takes its reply as the truth.
 * @type {(method: string, path?: string, body?: object) => Promise<void>}
 */
export async function ask(method, path = "", body = undefined) {
  const reply = await call(method, `/enrolments${path}`, body);
  setState({ enrolments: reply.enrolments, isHosted: reply.hosted });
  if (isEmbedded()) return; // A frame without its cookie is told of no class.
  for (const [cohort, { name }] of Object.entries(claims())) {
    if (enrolments().some(({ cohort_id }) => cohort_id === cohort)) continue;
    const rest = Object.entries(claims()).filter(([other]) => other !== cohort);
    remember("classes", Object.fromEntries(rest));
    notify(`This browser is no longer in the class “${name}”, so your teacher sees no new work.`);
  }
}

/**
 * The steps with a prediction or a tick that one of these classes lacks.
 * @param {Enrolment[]} among
 * @returns {Unsent[]}
 */
export function unsent(among) {
  return [...new Set(among.flatMap(({ lessons }) => lessons))].flatMap((slug) =>
    Object.entries(progressIn(slug)).flatMap(([key, record]) => {
      const index = Number(key);
      const open = among
        .filter(({ lessons }) => lessons.includes(slug))
        .map(({ records }) =>
          records.find(({ lesson, step }) => lesson === slug && step === index + 1),
        )
        .filter((held) => !held?.done);
      const predicts = Boolean(record.predicted) && open.some((held) => !held?.predicted);
      return predicts || (hasTick(record) && open.length)
        ? [{ slug, index, record, predicts }]
        : [];
    }),
  );
}

/**
 * From now on, this browser's progress is sent to these classes.
 * @param {Enrolment[]} joined
 * @param {boolean} isOwn If not, what it holds of their lessons is cleared first.
 */
export function claim(joined, isOwn) {
  for (const { id, cohort_id, cohort_name, lessons } of joined) {
    for (const slug of isOwn ? [] : lessons)
      for (const index of Object.keys(progressIn(slug))) keep(slug, index, {});
    remember("classes", { ...claims(), [cohort_id]: { id, name: cohort_name } });
  }
}

/** Gives this browser the ticks and the first predictions that its classes have on record. */
export function takeRecords() {
  for (const held of enrolments().flatMap(({ records }) => records)) {
    const { lesson, step, revision, predicted, outdated, done } = held;
    const own = recordOf(lesson, step - 1, { revision });
    const first = predicted ?? (outdated && !done ? undefined : own.predicted);
    keep(lesson, step - 1, { ...own, predicted: first, done: done || own.done });
  }
}

/**
 * The request that passed. A record from before those were kept has its parts.
 * @param {any} record
 */
function attemptIn(record) {
  if (record.attempt || !record.verdict?.passed || !record.design) return record.attempt;
  const given = typeof record.answer === "string" ? "number" : "choice";
  return attemptOf({ answer: record.answer ? given : "weights" }, record);
}

/**
 * Resolves to whether the server took it. It refuses what no longer fits the lesson.
 * @type {(step: Unsent, what: string, body: object) => Promise<boolean>}
 */
async function offer({ slug, index }, what, body) {
  try {
    await ask("POST", `/lessons/${encodeURIComponent(slug)}/steps/${index + 1}/${what}`, body);
    return true;
  } catch (error) {
    if (error instanceof ApiError && [404, 422].includes(error.status)) return false;
    throw error;
  }
}

/**
 * Sends what the classes lack. A tick that the server does not confirm is taken back, or the
 * student would believe that the teacher sees it. Resolves to whether any was.
 */
export async function sendUnsent() {
  const lacking = () => unsent(enrolments().filter(isClaimed));
  let refused = 0;
  for (const step of lacking()) {
    const { slug, index, record, predicts } = step;
    const { predicted: choice, revision } = record;
    const isCurrent = !predicts || (await offer(step, "prediction", { choice, revision }));
    const attempt = attemptIn(record);
    if (hasTick(record) && attempt) await offer(step, "attempt", attempt);
    if (!lacking().some((other) => other.slug === slug && other.index === index)) continue;
    if (isCurrent && !hasTick(record)) continue;
    keep(slug, index, isCurrent ? { predicted: choice, revision } : {});
    if (hasTick(record)) refused += 1;
  }
  if (refused) {
    const steps = counted(refused, "earlier step");
    notify(`${steps} could not be checked for your class, and must be done again.`, {
      tone: "error",
    });
  }
  return refused > 0;
}
