// @ts-check
// From a point to each rule's firing interval.
import { bothEnds, landmarksOf, logGradesOf } from "./grades.mjs";
import { withNoise } from "./noise.mjs";
import { complement, OPERATORS } from "./operators.mjs";

/** @import { FuzzySet, Grade, Part } from "./grades.mjs" */
/** @import { Operator } from "./operators.mjs" */

// A set has its lower and upper grade, and then those of its complement.
export const GRADES_PER_SET = 4;
// The points of a surface repeat each input's values.
const MOST_REMEMBERED = 512;

/** @type {(set: FuzzySet, input: Part, tNorm: Operator) => Grade[]} */
function inputGradesOf(set, input, tNorm) {
  if (set.shape === "categories") {
    const grade = (/** @type {number} */ x) =>
      set.members.includes(input.categories[x]) ? 0 : -Infinity;
    return [grade, grade];
  }
  if (!input.noise_sigma) return logGradesOf(set);
  const [landmarks, sigmas] = [landmarksOf(set), bothEnds(input.noise_sigma)];
  return logGradesOf(set).map((grade, bound) => withNoise(grade, landmarks, sigmas[bound], tNorm));
}

/**
 * The grades of all of an input's sets, as a function of its value.
 * @type {(input: Part, tNorm: Operator) => (x: number) => Float64Array}
 */
function fuzzifierOf(input, tNorm) {
  /** @type {Grade[][]} */
  const sets = input.sets.map((/** @type {FuzzySet} */ set) => inputGradesOf(set, input, tNorm));
  const remembered = new Map();
  return (x) => {
    if (!remembered.has(x)) {
      if (remembered.size === MOST_REMEMBERED) remembered.clear();
      const pairs = sets.map(([lower, upper]) => [lower(x), upper(x)]);
      const all = pairs.flatMap(([low, high]) => [low, high, complement(high), complement(low)]);
      remembered.set(x, Float64Array.from(all));
    }
    return remembered.get(x);
  };
}

/** After `at(point)`, it holds that point's grades and firings, as logarithms. */
export class Firing {
  /** @param {Part} design */
  constructor({ inputs, rules, inference = {} }) {
    const tNorm = OPERATORS[inference.t_norm ?? "product"];
    const sNorm = OPERATORS[inference.s_norm ?? "maximum"];
    /** @type {Map<string, Map<string, number>>} */
    const places = new Map();
    let count = 0;
    /** @type {{ start: number, fuzzify: (x: number) => Float64Array }[]} */
    this.inputs = inputs.map((/** @type {Part} */ input) => {
      const [start, own] = [count, new Map()];
      for (const { name } of input.sets) {
        own.set(name, count);
        count += GRADES_PER_SET;
      }
      places.set(input.name, own);
      return { start, fuzzify: fuzzifierOf(input, tNorm) };
    });
    /** @type {(condition: [string, any]) => number} */
    function placeOf([input, term]) {
      const name = term.not ?? term;
      const place = places.get(input)?.get(name);
      if (place === undefined) throw new Error(`There is no input ${input} with a set "${name}".`);
      return typeof term === "string" ? place : place + 2;
    }
    /** @type {{ terms: number[], join: Operator, weight: number }[]} */
    this.rules = rules.map((/** @type {Part} */ rule) => ({
      terms: Object.entries(rule.if).map(placeOf),
      join: rule.connective === "or" ? sNorm : tNorm,
      weight: Math.log(rule.weight ?? 1),
    }));
    this.grades = new Float64Array(count);
    this.lower = new Float64Array(rules.length);
    this.upper = new Float64Array(rules.length);
  }

  /** @param {number[]} point */
  at(point) {
    const { grades, rules } = this;
    this.inputs.forEach(({ start, fuzzify }, input) => grades.set(fuzzify(point[input]), start));
    for (let rule = 0; rule < rules.length; rule += 1) {
      const { terms, join, weight } = rules[rule];
      let lower = terms.length ? grades[terms[0]] : 0;
      let upper = terms.length ? grades[terms[0] + 1] : 0;
      for (let term = 1; term < terms.length; term += 1) {
        lower = join(lower, grades[terms[term]]);
        upper = join(upper, grades[terms[term] + 1]);
      }
      this.lower[rule] = lower + weight;
      this.upper[rule] = upper + weight;
    }
  }
}
