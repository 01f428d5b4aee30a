// @ts-check
// Grades are held as logarithms, so that far from every Gaussian the nearest one still decides.
import { FORMULAS } from "../declared/formulas.mjs";

/**
 * These are parts of a design file, as it has them.
 * @typedef {{ shape: string } & Record<string, any>} Curve
 * @typedef {{ shape: string } & Record<string, any>} FuzzySet
 * @typedef {Record<string, any>} Part
 *
 * @typedef {(x: number) => number} Grade
 *
 * @typedef {object} Formulas
 * @property {boolean} fades Whether the grade nears zero without reaching it.
 * @property {(curve: Curve, x: number) => number} logGrade
 * @property {(curve: Curve) => number[]} landmarks It has no corner or narrow feature between them.
 * @property {(curve: Curve) => number[][]} feet Where it is down to zero on the left, and the right.
 */

/** @type {(value: number | number[]) => number[]} */
export const bothEnds = (value) => (Array.isArray(value) ? value : [value, value]);

/**
 * The end grades continue outwards. At a vertical edge the greatest grade holds.
 * @type {(points: number[][], x: number) => number}
 */
export function gradeAlong(points, x) {
  const next = points.findIndex((point) => point[0] >= x);
  if (next < 0) return points[points.length - 1][1];
  const [[x0, y0], [x1, y1]] = [points[Math.max(next - 1, 0)], points[next]];
  if (x1 === x) return Math.max(...points.filter(([at]) => at === x).map(([, grade]) => grade));
  return next ? y0 + (y1 - y0) * ((x - x0) / (x1 - x0)) : y1;
}

/** @type {Formulas} */
const THROUGH_POINTS = {
  fades: false,
  logGrade: (curve, x) => Math.log(gradeAlong(curve.points, x)),
  landmarks: (curve) => curve.points.map((/** @type {number[]} */ [x]) => x),
  feet(curve) {
    const places = THROUGH_POINTS.landmarks(curve);
    const isRaised = (/** @type {number[]} */ [, grade]) => grade > 0;
    const [first, last] = [curve.points.findIndex(isRaised), curve.points.findLastIndex(isRaised)];
    return first < 0 ? [[], []] : [places.slice(0, first), places.slice(last + 1)];
  },
};

/** @type {(curve: Curve) => Formulas} */
export function formulasOf({ shape }) {
  if (shape === "piecewise_linear") return THROUGH_POINTS;
  if (!Object.hasOwn(FORMULAS, shape)) throw new Error(`There is no shape "${shape}".`);
  return FORMULAS[shape];
}

/**
 * The lower and the upper curve. Those of a Gaussian set stand at 0, and take a distance.
 * @type {(set: FuzzySet) => Curve[]}
 */
export function curvesOf(set) {
  const { shape, upper, lower = upper } = set;
  if (shape === "gaussian") return bothEnds(set.sigma).map((sigma) => ({ shape, mean: 0, sigma }));
  if (shape === "trapezoid") return [lower, upper].map((points) => ({ shape, points }));
  if (shape === "curves") return [lower, upper];
  throw new Error(`There is no set with the shape "${shape}".`);
}

/**
 * The logarithms of a set's lower and upper grade, as functions of x.
 * @type {(set: FuzzySet) => Grade[]}
 */
export function logGradesOf(set) {
  const [lower, upper] = curvesOf(set);
  const [below, above] = [formulasOf(lower).logGrade, formulasOf(upper).logGrade];
  const [low, high] = [Math.log(set.lower_height ?? 1), Math.log(set.upper_height ?? 1)];
  if (set.shape === "gaussian") {
    const [left, right] = bothEnds(set.mean);
    return [
      (x) => low + below(lower, Math.max(x - left, right - x)),
      (x) => above(upper, Math.max(left - x, x - right, 0)),
    ];
  }
  return [
    (x) => Math.min(low + below(lower, x), high + above(upper, x)),
    (x) => high + above(upper, x),
  ];
}

/** In rising order. @type {(set: FuzzySet) => number[]} */
export function landmarksOf(set) {
  if (set.shape !== "gaussian")
    return inOrder(curvesOf(set).flatMap((curve) => formulasOf(curve).landmarks(curve)));
  const [left, right] = bothEnds(set.mean);
  return inOrder([left, (left + right) / 2, right]);
}

/** Each value once, the least first. @type {(values: number[]) => number[]} */
export const inOrder = (values) => [...new Set(values)].sort((a, b) => a - b);
