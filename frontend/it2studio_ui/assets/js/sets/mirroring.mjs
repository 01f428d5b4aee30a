// @ts-check
// Sets and their mirror images about the middle of their variable's range.
import { middle, span, sum } from "../core/numbers.mjs";
import { otherSide } from "./curves.mjs";
import { centreOf, faultOf, handleNamed, reflected } from "./shapes.mjs";

/** @import { FuzzySet, Handle, Variable } from "./handleKinds.mjs" */

// A centre that is this share of the range from the middle is in the middle, but for rounding.
const CENTRED = 1e-3;

/** @type {WeakMap<Variable, number[]>} */
const known = new WeakMap();

/** @type {(variable: Variable) => number[]} */
function findOpposites({ sets = [], range, categories }) {
  if (categories) return [...sets.keys()];
  const offsets = sets.map((set) => (centreOf(set) - middle(range)) / span(range));
  const sides = offsets.map((offset) => (Math.abs(offset) < CENTRED ? 0 : Math.sign(offset)));
  const order = [...sets.keys()].sort((a, b) => offsets[a] - offsets[b]);
  const byRank = sets.map((_, index) => order[order.length - 1 - order.indexOf(index)]);
  if (byRank.every((other, index) => other === index || sides[other] === -sides[index]))
    return byRank;
  // One side has more sets. Two are then opposite if each is the nearest to the other's image.
  const nearest = offsets.map((offset) =>
    order.reduce((best, other) =>
      Math.abs(offsets[other] + offset) < Math.abs(offsets[best] + offset) ? other : best,
    ),
  );
  return nearest.map((other, index) => (nearest[other] === index ? other : -1));
}

/**
 * For each set, the index of the opposite one: its own for the middle set, or -1 if it has none.
 * @param {Variable} variable
 */
export function oppositesOf(variable) {
  const opposites = known.get(variable) ?? findOpposites(variable);
  known.set(variable, opposites);
  return opposites;
}

/** @type {(range: number[], x: number) => number} */
export const mirrored = ([low, high], x) => sum(sum(low, high), -x);

/** @type {(set: FuzzySet, range: number[]) => FuzzySet} */
const imageOf = (set, range) => reflected(set, (/** @type {number} */ x) => mirrored(range, x));

/**
 * `sets`, with the opposite of each of the `edited` ones made its image. Of two edited ones that
 * are opposite, the one on the side of the first leads.
 * @type {(variable: Variable, sets: FuzzySet[], edited: number[]) => FuzzySet[]}
 */
export function withImages(variable, sets, edited) {
  const opposites = oppositesOf(variable);
  /** @type {(index: number) => boolean} */
  const isLeft = (index) => centreOf(variable.sets[index]) < middle(variable.range);
  const result = [...sets];
  const done = new Set();
  const follows = (/** @type {number} */ index) => Number(isLeft(index) !== isLeft(edited[0]));
  for (const index of edited.toSorted((a, b) => follows(a) - follows(b))) {
    const other = opposites[index];
    if (other < 0 || other === index || done.has(index)) continue;
    result[other] = { ...imageOf(sets[index], variable.range), name: sets[other].name };
    done.add(other);
  }
  return result;
}

/** Whether the set is its own opposite. @type {(variable: Variable, index: number) => boolean} */
export function isCentral(variable, index) {
  const { sets, range } = variable;
  return (
    oppositesOf(variable)[index] === index &&
    Math.abs(centreOf(sets[index]) - middle(range)) < CENTRED * span(range) &&
    imageOf(sets[index], range).upper?.shape === sets[index].upper?.shape
  );
}

/** @type {(handle: Handle, set: FuzzySet) => string} */
function twinName({ name, bound = "upper", point }, set) {
  if (point === undefined) return otherSide(name);
  return name.replace(/\d+$/, String((set[bound] ?? set.upper).points.length - point));
}

/**
 * A central set whose `handle` has moved, with its other side moved alike. Null if the handle is
 * one that stays in the middle, and has left it.
 * @type {(set: FuzzySet, handle: Handle, range: number[]) => FuzzySet?}
 */
export function symmetric(set, handle, range) {
  const name = twinName(handle, set);
  const [twin, image] = [set, imageOf(set, range)].map((each) => handleNamed(each, range, name));
  if (!twin || !image) return null;
  if (name === handle.name) return handle.isPlace && twin.value !== handle.value ? null : set;
  const moved = twin.apply(image.value);
  const whole = twin.lift && image.lift ? twin.lift(moved).apply(image.lift(moved).value) : moved;
  return faultOf(whole) ? null : whole;
}
