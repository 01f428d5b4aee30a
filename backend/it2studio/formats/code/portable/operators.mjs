// @ts-check
// NOT, the t-norms and the s-norms, on the logarithms of grades.

/** @typedef {(a: number, b: number) => number} Operator */

/** @type {(grade: number) => number} */
export const complement = (grade) => Math.log(-Math.expm1(Math.min(grade, 0)));

/** @type {Operator} */
function logSum(a, b) {
  const high = Math.max(a, b);
  return high === -Infinity ? high : high + Math.log1p(Math.exp(Math.min(a, b) - high));
}

/** @type {Record<string, Operator>} */
export const OPERATORS = {
  product: (a, b) => a + b,
  minimum: (a, b) => Math.min(a, b),
  maximum: (a, b) => Math.max(a, b),
  sum: logSum,
  probabilistic_sum: (a, b) => logSum(Math.max(a, b), Math.min(a, b) + complement(Math.max(a, b))),
};
