// @ts-check
// The kind of set that is any two curves.
import { withValue } from "../core/objects.mjs";
import { geometryOf, gradeOf } from "./curves.mjs";
import { height, lowerHeight } from "./handleKinds.mjs";

/** @import { Curve } from "../declared/shapes.mjs" */
/** @import { FuzzySet, Handle } from "./handleKinds.mjs" */

/** @type {(set: FuzzySet) => boolean} */
const isBlurred = (set) => Boolean(set.lower) || lowerHeight(set) < (set.upper_height ?? 1);

/** @type {(set: FuzzySet) => Curve[]} */
const curvesOf = (set) => (set.lower ? [set.upper, set.lower] : [set.upper]);

/**
 * The set with a lower curve of its own, if it has a footprint, so that the two move apart.
 * @type {(set: FuzzySet) => FuzzySet}
 */
export const withBothCurves = (set) =>
  isBlurred(set) ? { ...set, lower: set.lower ?? set.upper } : set;

/**
 * A point of a list moves both ways. `lift(set)` is the upright handle of its grade, and `top` the
 * height that its function is multiplied by.
 * @param {Handle} handle
 * @param {FuzzySet} whole
 * @param {string} bound
 * @param {number} point
 */
function pointHandle(handle, whole, bound, point) {
  const [value, top] = [whole[bound].points[point][1], whole[`${bound}_height`] ?? 1];
  /** @type {(set: FuzzySet) => Handle} */
  const lift = (set) => ({
    ...handle,
    value,
    upright: true,
    isPlace: false,
    apply: (grade) => withValue({ ...whole, ...set }, [bound, "points", point, 1], grade),
  });
  return { ...handle, grade: top * value, bound, top, lift };
}

/** @type {(whole: FuzzySet, bound: string, side: number) => Handle[]} */
function curveHandles(whole, bound, side) {
  const curve = whole[bound];
  return geometryOf(curve)
    .handles(curve, side)
    .map((own) => {
      /** @type {Handle} */
      const handle = {
        ...own,
        name: whole.lower ? `${bound} ${own.name}` : own.name,
        grade: (whole[`${bound}_height`] ?? 1) * gradeOf(curve, own.at),
        apply: (value) => withValue(whole, [bound, ...own.key], value),
        lower: bound === "lower",
      };
      return own.point === undefined ? handle : pointHandle(handle, whole, bound, own.point);
    });
}

/** @type {(handles: Handle[]) => number} */
const crest = (handles) =>
  handles.reduce((best, handle) => (handle.grade > best.grade ? handle : best)).at;

export const curveSet = {
  isBlurred,
  /** @type {(set: FuzzySet) => number[]} */
  places: (set) => curvesOf(set).flatMap((curve) => geometryOf(curve).places(curve)),
  /** @type {(set: FuzzySet) => number} */
  centre: (set) => geometryOf(set.upper).centre(set.upper),
  /** @type {(set: FuzzySet, move: (x: number) => number) => FuzzySet} */
  moved(set, move) {
    const [upper, lower] = curvesOf(set).map((curve) => geometryOf(curve).moved(curve, move));
    return withValue({ ...set, upper }, ["lower"], lower);
  },
  /** @type {(set: FuzzySet, flip: (x: number) => number) => FuzzySet} */
  reflected(set, flip) {
    const [upper, lower] = curvesOf(set).map((curve) => geometryOf(curve).reflected(curve, flip));
    return withValue({ ...set, upper }, ["lower"], lower);
  },
  /** @type {(set: FuzzySet, side: number) => Handle[]} */
  handles(set, side) {
    const whole = withBothCurves(set);
    const upper = curveHandles(whole, "upper", side);
    const lower = whole.lower ? curveHandles(whole, "lower", side) : [];
    return [
      ...upper,
      ...("upper_height" in set ? [height(set, "upper_height", crest(upper))] : []),
      ...lower,
      ...(whole.lower ? [height(set, "lower_height", crest(lower))] : []),
    ];
  },
  /** @type {(set: FuzzySet) => string | null} */
  fault: (set) =>
    curvesOf(set)
      .map((curve) => geometryOf(curve).fault(curve))
      .find(Boolean) ?? null,
};
