// @ts-check
// Keeps neighbours' grades summing to one: each foot stands under the next set's top. A type-2
// set counts as its type-1 middle, whose corners are half-way between the upper and lower ones.
import { sum, tidy } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";
import { SHAPES } from "../declared/shapes.mjs";
import { centreOf } from "./shapes.mjs";

/** @import { FormulaShape } from "../declared/shapes.mjs" */
/** @import { FuzzySet } from "./handleKinds.mjs" */
/** @typedef {[set: number, corner: number]} Corner */

const [LEFT_FOOT, LEFT_TOP, RIGHT_TOP, RIGHT_FOOT] = [0, 1, 2, 3];

/**
 * A set's lists of corners, and which of the four corners they start with. Null if it has none.
 * @param {FuzzySet} set
 */
function outlineOf(set) {
  const isCurves = set.shape === "curves";
  const name = isCurves ? set.upper.shape : set.shape;
  const { listed, straight, parameters } = /** @type {FormulaShape} */ (SHAPES[name]);
  if (!listed || (isCurves && (set.lower ?? set.upper).shape !== name)) return null;
  const bounds = set.lower ? ["upper", "lower"] : ["upper"];
  return {
    straight,
    first: parameters[0].isFoot ? LEFT_FOOT : RIGHT_TOP,
    /** @type {number[][]} */
    lists: bounds.map((bound) => (isCurves ? set[bound].points : set[bound])),
    /** @type {[string, ...string[]][]} */
    paths: bounds.map((bound) => (isCurves ? [bound, "points"] : [bound])),
  };
}

/** NaN if the set has no such corner. @type {(set: FuzzySet, corner: number) => number} */
function placeOf(set, corner) {
  const { lists = [], first = 0 } = outlineOf(set) ?? {};
  return tidy(lists.reduce((total, list) => total + list[corner - first], 0) / lists.length);
}

/** @type {(set: FuzzySet, corner: number, place: number) => FuzzySet} */
function withCorner(set, corner, place) {
  const { lists = [], paths = [], first = 0 } = outlineOf(set) ?? {};
  const [shift, at] = [sum(place, -placeOf(set, corner)), corner - first];
  if (!shift) return set;
  return paths.reduce(
    (moved, path, bound) => withValue(moved, [...path, at], sum(lists[bound][at], shift)),
    set,
  );
}

/** Whether two flanks can sum to one. @type {(left?: FuzzySet, right?: FuzzySet) => boolean} */
const canMeet = (left, right) =>
  left !== undefined &&
  right !== undefined &&
  !Number.isNaN(placeOf(left, RIGHT_FOOT) + placeOf(right, LEFT_FOOT)) &&
  outlineOf(left)?.straight === outlineOf(right)?.straight;

/**
 * The groups of corners that must be in one place. Each starts with a top.
 * @type {(sets: FuzzySet[]) => Corner[][]}
 */
export function knotsOf(sets) {
  const order = [...sets.keys()].sort((a, b) => centreOf(sets[a]) - centreOf(sets[b]));
  return order.flatMap((index, rank) => {
    const [set, before, after] = [sets[index], order[rank - 1], order[rank + 1]];
    /** @type {Corner[][]} */
    const [left, right] = [[[index, LEFT_TOP]], [[index, RIGHT_TOP]]];
    if (canMeet(sets[before], set)) left.push([before, RIGHT_FOOT]);
    if (canMeet(set, sets[after])) right.push([after, LEFT_FOOT]);
    const hasPeak = placeOf(set, LEFT_TOP) === placeOf(set, RIGHT_TOP);
    const knots = hasPeak ? [[...left, ...right]] : [left, right];
    return knots.filter((knot) => knot.some(([other]) => other !== index));
  });
}

/**
 * `sets`, which differ from `before` by an edit, with the neighbours moved to match. Null if the
 * edit pulls one knot two ways. With `byTops`, the edited sets' feet stay under their neighbours.
 * @type {(before: FuzzySet[], sets: FuzzySet[], knots: Corner[][], byTops: boolean) => FuzzySet[]?}
 */
export function partitioned(before, sets, knots, byTops) {
  const result = [...sets];
  for (const knot of knots) {
    if (knot.every(([index]) => sets[index] === before[index])) continue;
    const [[owner, top]] = knot;
    const pulls = knot
      .filter(([index]) => index === owner || !byTops)
      .filter(([index, corner]) => placeOf(sets[index], corner) !== placeOf(before[index], corner))
      .map(([index, corner]) => placeOf(sets[index], corner));
    if (new Set(pulls).size > 1) return null;
    const place = pulls[0] ?? placeOf(sets[owner], top);
    for (const [index, corner] of knot) result[index] = withCorner(result[index], corner, place);
  }
  return result;
}
