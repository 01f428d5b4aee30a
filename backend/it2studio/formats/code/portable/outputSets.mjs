// @ts-check
// Output sets on sample points, and their centroids, however narrow the sets are.
import { curvesOf, formulasOf, inOrder, landmarksOf, logGradesOf } from "./grades.mjs";
import { complement } from "./operators.mjs";
import { typeReduced } from "./reducers.mjs";
import { Weights } from "./weights.mjs";

/** @import { FuzzySet } from "./grades.mjs" */

// Logarithms of grades that count as 0: one that underflows, and, as a share of a set's height,
// what a sample gets that lies on the set's foot but for rounding.
const UNDERFLOW = -745;
const ON_A_FOOT = -20;
const BISECTIONS = 60;

/** @type {(span: number[], count: number) => number[]} */
export function evenSteps([low, high], count) {
  const step = (high - low) / (count - 1);
  return Array.from({ length: count }, (_, at) => (at === count - 1 ? high : low + at * step));
}

/** An output's set, or its complement, as a rule gives it. */
export class Term {
  /**
   * @param {FuzzySet} set
   * @param {boolean} negated
   */
  constructor(set, negated) {
    const [lower, upper] = logGradesOf(set);
    const curve = curvesOf(set)[1];
    const [leftFeet, rightFeet] = formulasOf(curve).feet(curve);
    this.set = set;
    this.negated = negated;
    this.lower = negated ? (/** @type {number} */ x) => complement(upper(x)) : lower;
    this.upper = negated ? (/** @type {number} */ x) => complement(lower(x)) : upper;
    /** Where the set lies, if it is a singleton. */
    this.position = rightFeet.find((foot) => leftFeet.includes(foot));
  }

  /** @param {number[]} places */
  sampledOn(places) {
    const footprint = new Weights(places.length);
    footprint.logLower.set(places.map(this.lower));
    footprint.logUpper.set(places.map(this.upper));
    footprint.left.set(places);
    footprint.right.set(places);
    return footprint;
  }

  /**
   * The centroid interval, or null if the term is 0 throughout the range.
   * @param {number[]} range
   * @param {number} samples
   */
  centroid(range, samples) {
    const span = this.#spanToSample(range, samples);
    if (span[0] === span[1]) return span;
    const footprint = this.sampledOn(evenSteps(span, samples));
    return footprint.scale() ? typeReduced(footprint, {}).slice(1) : null;
  }

  /**
   * The range, unless its samples miss the term: then its own support.
   * @param {number[]} range
   * @param {number} samples
   */
  #spanToSample(range, samples) {
    const { set, position, upper } = this;
    if (position !== undefined && !this.negated) return [position, position];
    const fades = curvesOf(set).some((curve) => formulasOf(curve).fades);
    const zero = fades ? UNDERFLOW : ON_A_FOOT + Math.log(set.upper_height ?? 1);
    if (evenSteps(range, samples).some((x) => upper(x) > zero)) return range;
    const marks = landmarksOf(set).filter((x) => x > range[0] && x < range[1]);
    const places = inOrder([...range, ...marks]);
    const isInside = places.map((x) => upper(x) > UNDERFLOW);
    const [first, last] = [isInside.indexOf(true), isInside.lastIndexOf(true)];
    if (first < 0) return range;
    return [
      this.#edge(places[first - 1] ?? range[0], places[first]),
      this.#edge(places[last + 1] ?? range[1], places[last]),
    ];
  }

  /**
   * Where the upper grade leaves 0, between a place at which it is 0 and one inside.
   * @param {number} start
   * @param {number} inside
   */
  #edge(start, inside) {
    let outside = start;
    for (let round = 0; round < BISECTIONS; round += 1) {
      const middle = outside + (inside - outside) / 2;
      if (this.upper(middle) > UNDERFLOW) inside = middle;
      else outside = middle;
    }
    // A foot is an end of the support, though its own grade is 0. So is a vertical edge.
    return outside === start ? start : inside;
  }
}
