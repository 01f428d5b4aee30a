// @ts-check
// Non-singleton inputs.
import { inOrder } from "./grades.mjs";

/** @import { Grade } from "./grades.mjs" */
/** @import { Operator } from "./operators.mjs" */

const CELLS = 8;
const NARROWINGS = 22;

/**
 * The peak of `height` between two places: scans them, narrows them to the best cell's neighbours,
 * and repeats. The ends are left out, since at a vertical edge they have the next piece's grade.
 * @type {(height: Grade, low: number, high: number) => number}
 */
function peakBetween(height, low, high) {
  let peak = -Infinity;
  for (let round = 0; round < NARROWINGS; round += 1) {
    const step = (high - low) / CELLS;
    let [best, place] = [-Infinity, low];
    for (let cell = 0.5; cell < CELLS; cell += 1) {
      const value = height(low + step * cell);
      if (value > best) [best, place] = [value, low + step * cell];
    }
    if (best === -Infinity) break;
    [low, high] = [Math.max(low, place - step), Math.min(high, place + step)];
    peak = Math.max(peak, best);
  }
  return peak;
}

/**
 * The supremum of the t-norm of `grade` and a Gaussian fuzzy number that is centred on x.
 * @type {(grade: Grade, landmarks: number[], sigma: number, tNorm: Operator) => Grade}
 */
export const withNoise = (grade, landmarks, sigma, tNorm) => (x) => {
  const number = (/** @type {number} */ at) => -0.5 * ((at - x) / sigma) ** 2;
  const met = (/** @type {number} */ at) => tNorm(grade(at), number(at));
  const marks = [x, ...landmarks];
  let best = Math.max(...marks.map(met));
  // Further from x than this, the fuzzy number alone is below the best so far.
  const everywhere = Math.max(...marks) - Math.min(...marks) + 8 * sigma;
  const reach = best > -Infinity ? sigma * Math.sqrt(Math.max(-2 * best, 0)) : everywhere;
  const knots = inOrder([x - reach, x + reach, ...marks.filter((at) => Math.abs(at - x) < reach)]);
  for (let piece = 1; piece < knots.length; piece += 1) {
    const [low, high] = [knots[piece - 1], knots[piece]];
    if (Math.max(number(low), number(high)) > best)
      best = Math.max(best, peakBetween(met, low, high));
  }
  return best;
};
