// @ts-check
// The server's checks, of what the interactive file's controls can change. A recipient's version
// must open in any studio.
import { short } from "../core/numbers.mjs";
import { LIMITS } from "../declared/limits.mjs";
import { faultInRules } from "../rules/changing.mjs";
import { listedBounds, pointsOf } from "../sets/pointEditing.mjs";
import { faultOf, isTooLarge } from "../sets/shapes.mjs";

/** @import { FuzzySet } from "../sets/handleKinds.mjs" */
/** @typedef {Record<string, any>} Design */

/** @type {(variables: { sets?: FuzzySet[] }[]) => FuzzySet[]} */
const setsOf = (variables) => variables.flatMap(({ sets }) => sets ?? []);

/** @type {(before: Design, after: Design) => string | undefined} */
function faultInSets(before, after) {
  const [old, sets] = [before, after].map(({ inputs, outputs }) => setsOf([...inputs, ...outputs]));
  const most = Math.min(LIMITS.MOST_POINTS, Math.floor(LIMITS.MOST_STORED_POINTS / sets.length));
  for (const set of sets.filter((each, at) => each !== old[at])) {
    if (listedBounds(set).some((bound) => pointsOf(set, bound).length > most))
      return `A list may have at most ${most} points.`;
    const fault = faultOf(set);
    if (fault) return `In ${set.name}, ${fault}.`;
  }
}

/** @type {(design: Design) => string | undefined} */
function faultInInference({ inference = {}, outputs }) {
  const { samples = 101 } = inference;
  const room = Math.floor(LIMITS.MOST_SAMPLED_GRADES / setsOf(outputs).length);
  const most = Math.min(LIMITS.MOST_SAMPLES, room);
  if (!Number.isInteger(samples) || samples < 2 || samples > most)
    return `Give a whole number from 2 to ${most.toLocaleString("en")}.`;
  if (isTooLarge(inference))
    return `A number may be at most ${short(LIMITS.LARGEST_NUMBER)} in size.`;
}

/**
 * Why the design `after` cannot take the place of the valid one `before`, if it cannot.
 * @type {(before: Design, after: Design) => string | undefined}
 */
export const faultInEdit = (before, after) =>
  faultInSets(before, after) ?? faultInRules(after) ?? faultInInference(after);
