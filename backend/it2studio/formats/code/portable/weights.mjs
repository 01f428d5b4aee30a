// @ts-check
// Weighted averages, where each weight is an interval.

// Beside a total above this, the shares that underflow change no digit.
const SAFE_TOTAL = 1e-200;

/** A lower and an upper weight, and a left and a right value, for each rule or sample. */
export class Weights {
  /** @param {number} count */
  constructor(count) {
    const column = () => new Float64Array(count);
    // The weights as logarithms, and as shares of the greatest once `scale` has been called.
    this.logLower = column();
    this.logUpper = column();
    this.lower = column();
    this.upper = column();
    this.left = column();
    this.right = column();
    /** The rules that fire, and whose formulas have no value. @type {number[]} */
    this.undefinedRules = [];
  }

  /** Works out the shares. Returns whether there is any weight. */
  scale() {
    const { logLower, logUpper, lower, upper } = this;
    let greatest = -Infinity;
    for (let at = 0; at < upper.length; at += 1) greatest = Math.max(greatest, logUpper[at]);
    for (let at = 0; at < upper.length; at += 1) {
      lower[at] = logLower[at] > -Infinity ? Math.exp(logLower[at] - greatest) : 0;
      upper[at] = logUpper[at] > -Infinity ? Math.exp(logUpper[at] - greatest) : 0;
    }
    return greatest > -Infinity;
  }

  /**
   * The average of `sign` times the values: those under `below` get their upper weight, and the
   * others their lower one. NaN with no weight.
   * @param {Float64Array} values
   * @param {number} sign
   * @param {number} below
   */
  average(values, sign, below) {
    const { lower, upper, logLower, logUpper } = this;
    let moment = 0;
    let total = 0;
    for (let at = 0; at < values.length; at += 1) {
      const value = sign * values[at];
      const share = value < below ? upper[at] : lower[at];
      moment += share * value;
      total += share;
    }
    if (total > SAFE_TOTAL) return moment / total;
    const chosen = values.map((value, at) => (sign * value < below ? logUpper : logLower)[at]);
    const greatest = chosen.reduce((a, b) => Math.max(a, b));
    const shares = chosen.map((weight) => Math.exp(weight - greatest));
    return (sign * sumOf(shares.map((share, at) => share * values[at]))) / sumOf(shares);
  }

  /**
   * The least average of `sign` times the values, by Karnik and Mendel's iteration.
   * @param {Float64Array} values
   * @param {number} sign
   */
  leastAverage(values, sign) {
    let best = this.average(values, sign, Infinity);
    for (;;) {
      // Shares that underflow cannot show in an average of exactly 0, so the margin has a floor.
      const trial = this.average(values, sign, best - Math.max(1e-13 * Math.abs(best), 1e-300));
      if (!(trial < best)) return best;
      best = trial;
    }
  }

  /**
   * The averages by lower and by upper weights, and the ratio of their totals.
   * @param {Float64Array} values
   * @param {number} sign
   */
  averages(values, sign) {
    const byLower = this.average(values, sign, -Infinity);
    const byUpper = this.average(values, sign, Infinity);
    const ratio = sumOf(this.lower) / sumOf(this.upper);
    return [Number.isNaN(byLower) ? byUpper : byLower, byUpper, ratio];
  }
}

/** @type {(values: Float64Array | number[]) => number} */
export function sumOf(values) {
  let sum = 0;
  for (let at = 0; at < values.length; at += 1) sum += values[at];
  return sum;
}
