// @ts-check
// The output methods. Each gives the output, and the left and right end of its interval.
import { sumOf } from "./weights.mjs";

/** @import { Part } from "./grades.mjs" */
/** @import { Weights } from "./weights.mjs" */
/** @typedef {(weights: Weights, inference: Part) => number[]} Reducer */
/** @typedef {(weights: Weights, values: Float64Array, sign: number) => number} LeftEnd */

const TIE = 1 - 1e-12;

/** The right end is the left end of the mirrored values. @type {(least: LeftEnd) => Reducer} */
const interval = (least) => (weights) => {
  const left = least(weights, weights.left, 1);
  const right = 0 - least(weights, weights.right, -1);
  return [(left + right) / 2, left, right];
};

export const typeReduced = interval((weights, values, sign) => weights.leastAverage(values, sign));

/** The mean of Wu and Mendel's inner and outer bound on the least average. @type {LeftEnd} */
function wuMendelEnd(weights, values, sign) {
  const [byLower, byUpper, ratio] = weights.averages(values, sign);
  const under = values.reduce((most, value) => Math.max(most, byLower - sign * value), 0);
  const over = values.reduce((most, value) => Math.max(most, sign * value - byUpper), 0);
  const spread = ratio * under + over;
  const widening = spread > 0 ? ((1 - ratio) * under * over) / spread : 0;
  return Math.min(byLower, byUpper) - widening / 2;
}

/** @type {LeftEnd} */
const leastSum = ({ logLower, logUpper }, values, sign) =>
  values.reduce(
    (sum, value, at) => sum + sign * value * Math.exp((sign * value < 0 ? logUpper : logLower)[at]),
    0,
  );

/** @type {(weights: Weights) => number[]} */
function midpointAverages(weights) {
  const [left, right] = [weights.averages(weights.left, 1), weights.averages(weights.right, 1)];
  return [(left[0] + right[0]) / 2, (left[1] + right[1]) / 2, left[2]];
}

/** @type {(choose: (places: Float64Array, grades: Float64Array) => number) => Reducer} */
const picking = (choose) => (weights) => {
  const grades = weights.upper.map((upper, at) => upper + weights.lower[at]);
  return [choose(weights.left, grades), NaN, NaN];
};

/** @type {(merge: (places: Float64Array) => number) => Reducer} */
const ofMaximum = (merge) =>
  picking((places, grades) => {
    const highest = grades.reduce((a, b) => Math.max(a, b));
    return merge(places.filter((_, at) => grades[at] >= TIE * highest));
  });

/** @type {Record<string, Reducer>} */
export const REDUCERS = {
  center_of_sets: typeReduced,
  nie_tan(weights) {
    const [byLower, byUpper, ratio] = midpointAverages(weights);
    return [(ratio * byLower + byUpper) / (ratio + 1), NaN, NaN];
  },
  bmm(weights, { alpha = 0.5, beta = 0.5 }) {
    const [byLower, byUpper] = midpointAverages(weights);
    return [alpha * byLower + beta * byUpper, NaN, NaN];
  },
  wu_mendel: interval(wuMendelEnd),
  weighted_sum: interval(leastSum),
  centroid: typeReduced,
  bisector: picking((places, grades) => {
    const half = 0.5 * TIE * sumOf(grades);
    let running = 0;
    return places[grades.findIndex((grade) => (running += grade) >= half)];
  }),
  mean_of_maximum: ofMaximum((places) => sumOf(places) / places.length),
  smallest_of_maximum: ofMaximum((places) => places[0]),
  largest_of_maximum: ofMaximum((places) => places[places.length - 1]),
};
