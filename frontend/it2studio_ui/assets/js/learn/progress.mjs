// What the learner has done, kept by this browser: for each lesson, a record for each step.
import { recall, remember } from "../saving/memory.mjs";

/** By step index: { predicted, answer, design, point, seed, verdict }, any of them absent. */
export const progressIn = (slug) => recall(`lesson.${slug}`) ?? {};

export function keep(slug, index, record) {
  remember(`lesson.${slug}`, { ...progressIn(slug), [index]: record });
}

/** Whether each of the lesson's `count` steps is done. */
export function stepsDone(slug, count) {
  const records = progressIn(slug);
  return Array.from({ length: count }, (_, index) => Boolean(records[index]?.verdict?.passed));
}
