// @ts-check
// What the three kinds of set build their handles from.
import { withValue } from "../core/objects.mjs";

/** @typedef {Record<string, any>} FuzzySet A set, as the design file has it. */

/**
 * A handle slides along the axis, or up and down if `upright`.
 * @typedef {object} Handle
 * @property {string} name
 * @property {number} value
 * @property {number} at Where on the axis it is drawn.
 * @property {number} grade How high it is drawn.
 * @property {(place: number) => number} valueAt
 * @property {(value: number) => FuzzySet} apply
 * @property {number[]} aside The way it steps out from under another handle.
 * @property {boolean} [upright]
 * @property {boolean} [lower] Whether it belongs to the lower function.
 */

export const [LEFT, RIGHT, DOWN] = [
  [-1, 0],
  [1, 0],
  [0, 1],
];

/** @type {(set: FuzzySet) => number} */
export const lowerHeight = (set) => set.lower_height ?? 1;

/** @type {(name: string, value: number, grade: number, apply: Handle["apply"], aside: number[]) => Handle} */
export function corner(name, value, grade, apply, aside) {
  return { name, value, at: value, grade, valueAt: (x) => x, apply, aside };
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
    aside: DOWN,
    lower: key === "lower_height",
  };
}
