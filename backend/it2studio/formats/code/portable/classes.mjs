// @ts-check
// From the scores of a classifier's classes to its decision at one point.
import { SCORE_TIE } from "../declared/formulas.mjs";

/**
 * The index of the class that wins, or -1, and its leads: `margin` of its score over the next
 * highest, and `clearance` of its left end over the others' right ends. NaN is a score where no
 * rule fires, and an end where the method gives no interval.
 * @param {number[]} outputs
 * @param {number[]} left
 * @param {number[]} right
 */
export function decisionOf(outputs, left, right) {
  const scores = outputs.map((score) => (score > 0 ? score : 0));
  const highest = Math.max(...scores);
  const rounding = SCORE_TIE * highest;
  const winner = highest > 0 ? scores.findIndex((score) => score >= highest - rounding) : -1;
  /** @param {number[]} ends */
  const orScores = (ends) => ends.map((end, at) => (Number.isNaN(end) ? scores[at] : end));
  /** @param {number[]} values */
  const othersBest = (values) => Math.max(...values.with(winner, 0));
  const clearance =
    winner < 0 ? 0 : orScores(left)[winner] - othersBest(orScores(right)) - rounding;
  const total = scores.reduce((sum, score) => sum + score);
  return {
    winner,
    margin: highest - othersBest(scores),
    clearance,
    probabilities: scores.map((score) => score / total),
    undecided: winner >= 0 && clearance <= 0,
  };
}
