// @ts-check
// Adding, removing and retyping the points of a set's upper or lower function.
import { change, propose } from "../core/editing.mjs";
import { notify, notifyError } from "../core/notices.mjs";
import { fineStep, middle, roundTo, tidy } from "../core/numbers.mjs";
import { getState } from "../core/state.mjs";
import { gradeAlong } from "../portable/grades.mjs";
import { withBothCurves } from "./curveSet.mjs";
import { withImages } from "./mirroring.mjs";
import { setAt, setsPath, variableAt } from "./moving.mjs";
import { POINT_LIST } from "./pointList.mjs";
import { gradesAt, isBlurred } from "./shapes.mjs";

/** @import { FuzzySet } from "./handleKinds.mjs" */
/** @import { Point } from "./pointList.mjs" */
/** @import { Place } from "./selection.mjs" */
/** @typedef {"upper" | "lower"} Bound */

/** @type {(set: FuzzySet, bound: Bound) => Point[]} */
export const pointsOf = (set, bound) => (set[bound] ?? set.upper).points;

/**
 * Which of a set's functions are lists of points. A type-1 set has only the upper one.
 * @type {(set: FuzzySet) => Bound[]}
 */
export function listedBounds(set) {
  /** @type {Bound[]} */
  const bounds = isBlurred(set) ? ["upper", "lower"] : ["upper"];
  return bounds.filter((bound) => (set[bound] ?? set.upper)?.shape === POINT_LIST);
}

/** @type {(place: Place) => FuzzySet} */
const committedSet = (place) => setAt(getState().committed, place);

/**
 * The variable's sets, with these points in the one at `place` and in its mirror image.
 * @type {(place: Place, bound: Bound, points: Point[]) => FuzzySet[]}
 */
function withPoints(place, bound, points) {
  const { committed, aids } = getState();
  const variable = variableAt(committed, place);
  const set = { ...withBothCurves(committedSet(place)), [bound]: { shape: POINT_LIST, points } };
  const sets = variable.sets.with(place.set, set);
  return aids.mirror ? withImages(variable, sets, [place.set]) : sets;
}

/**
 * Rejects with the server's reason if the points are refused.
 * @type {(place: Place, bound: Bound, points: Point[], verb: string) => Promise<void>}
 */
export function proposePoints(place, bound, points, verb) {
  const set = committedSet(place);
  return propose(setsPath(place), withPoints(place, bound, points), `${verb} ${set.name}`);
}

/**
 * Adds a point on the outline: at `x`, or else in the middle of the longest stretch.
 * @type {(place: Place, bound: Bound, x?: number) => void}
 */
export function addPoint(place, bound, x) {
  const points = pointsOf(committedSet(place), bound);
  const { range } = variableAt(getState().committed, place);
  const own = [...new Set(points.map(([at]) => at))];
  const places = own.length > 1 ? own : [range[0], ...own, range[1]];
  const [low, high] = places
    .slice(1)
    .map((end, at) => [places[at], end])
    .reduce((best, each) => (each[1] - each[0] > best[1] - best[0] ? each : best));
  const at = x === undefined ? tidy(middle([low, high])) : roundTo(x, fineStep(range));
  const index = points.findLastIndex(([other]) => other <= at) + 1;
  const grade = points[index - 1]?.[0] === at ? points[index - 1][1] : gradeAlong(points, at);
  const added = points.toSpliced(index, 0, [at, tidy(grade)]);
  proposePoints(place, bound, added, "Add a point to").catch(notifyError);
}

/**
 * Adds a point at `x` to whichever list of points is nearer to `grade` there.
 * @type {(place: Place, x: number, grade: number) => void}
 */
export function addPointNear(place, x, grade) {
  const set = committedSet(place);
  const bounds = listedBounds(set);
  const [lower, upper] = gradesAt(set, x);
  const isLower = bounds.length > 1 && Math.abs(grade - lower) < Math.abs(grade - upper);
  if (bounds.length) addPoint(place, bounds[Number(isLower)], x);
}

/**
 * Removes the point at `index`, or else the one that lies nearest to the line without it.
 * @type {(place: Place, bound: Bound, index?: number) => void}
 */
export function removePoint(place, bound, index) {
  const set = committedSet(place);
  const points = pointsOf(set, bound);
  if (points.length === 1) return void notify("A list of points needs at least one.");
  const losses = points.map(([x, grade], at) =>
    Math.abs(grade - gradeAlong(points.toSpliced(at, 1), x)),
  );
  const left = points.toSpliced(index ?? losses.indexOf(Math.min(...losses)), 1);
  change(setsPath(place), withPoints(place, bound, left), `Remove a point of ${set.name}`, {});
}
