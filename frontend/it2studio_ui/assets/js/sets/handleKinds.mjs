// @ts-check
// What the three kinds of set build their handles from.
import { withValue } from "../core/objects.mjs";

/** @typedef {Record<string, any>} FuzzySet A set, as the design file has it. */
/** @typedef {{ name: string, range: number[], sets: FuzzySet[], categories?: string[] }} Variable */

/**
 * A handle slides along the axis, or up and down if `upright`.
 * @typedef {object} Handle
 * @property {string} name
 * @property {number} value
 * @property {number} at Where on the axis it is drawn.
 * @property {number} grade How high it is drawn.
 * @property {(place: number) => number} valueAt
 * @property {(value: number) => FuzzySet} apply
 * @property {boolean} [isPlace] Whether its value is where it is drawn, unlike a width's.
 * @property {boolean} [movesAll] Whether it moves the whole set.
 * @property {boolean} [typedOnly] Whether another handle stands for it on the plot.
 * @property {number} [twin] Where the other end of its interval is.
 * @property {boolean} [upright]
 * @property {boolean} [lower] Whether it belongs to the lower function.
 * @property {string} [bound] For a point of a list: which function the list is.
 * @property {number} [point] Its index in that list.
 * @property {(set: FuzzySet) => Handle} [lift] The upright handle of its grade.
 */

/** @type {(set: FuzzySet) => number} */
export const lowerHeight = (set) => set.lower_height ?? 1;

/** @type {(name: string, value: number, grade: number, apply: Handle["apply"]) => Handle} */
export function corner(name, value, grade, apply) {
  return { name, value, at: value, grade, valueAt: (x) => x, apply, isPlace: true };
}

/** @type {(set: FuzzySet, key: string, at: number, grade?: number) => Handle} */
export function height(set, key, at, grade = set[key] ?? 1) {
  return {
    name: key.replace("_", " "),
    value: set[key] ?? 1,
    at,
    grade,
    upright: true,
    valueAt: (y) => y,
    apply: (value) => withValue(set, [key], value),
    lower: key === "lower_height",
  };
}
