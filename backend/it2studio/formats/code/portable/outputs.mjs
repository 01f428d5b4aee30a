// @ts-check
// From the rules' firing to the weights and values that an output method reduces.
import { FORMULA_LIMITS } from "../declared/formulas.mjs";
import { Formula } from "./formulaParser.mjs";
import { bothEnds, inOrder } from "./grades.mjs";
import { OPERATORS } from "./operators.mjs";
import { evenSteps, Term } from "./outputSets.mjs";
import { Weights } from "./weights.mjs";

/** @import { Firing } from "./firing.mjs" */
/** @import { Part } from "./grades.mjs" */
/** @typedef {(firing: Firing, point: number[]) => Weights} Weigher */

/**
 * The rules that give `output` something, by index: those with values, and those of each term.
 * @type {(design: Part, output: Part) => { values: [number, any][], terms: [Term, number[]][] }}
 */
function consequentsOf({ rules }, { name, sets = [] }) {
  /** @type {[number, any][]} */
  const values = [];
  const terms = new Map();
  rules.forEach((/** @type {Part} */ { then }, /** @type {number} */ rule) => {
    if (!Object.hasOwn(then, name)) return;
    const setName = then[name].not ?? then[name];
    if (typeof setName !== "string") return void values.push([rule, then[name]]);
    const key = JSON.stringify(then[name]);
    if (!terms.has(key)) {
      const set = sets.find((/** @type {Part} */ each) => each.name === setName);
      if (!set) throw new Error(`${name} has no set "${setName}".`);
      terms.set(key, [new Term(set, setName !== then[name]), []]);
    }
    terms.get(key)[1].push(rule);
  });
  return { values, terms: [...terms.values()] };
}

/**
 * A line or a formula as a function, which is NaN where that is undefined.
 * @type {(end: Part, inputs: Part[]) => (point: number[]) => number}
 */
function endOf({ formula, constant = 0, slopes = {} }, inputs) {
  if (formula !== undefined) {
    const parsed = new Formula(
      formula,
      inputs.map(({ name }) => name),
    );
    return (point) => {
      const value = parsed.at(point);
      return Math.abs(value) <= FORMULA_LIMITS.largest ? value : NaN;
    };
  }
  const factors = inputs.map(({ name }) => (Object.hasOwn(slopes, name) ? slopes[name] : 0));
  return (point) => factors.reduce((sum, slope, input) => sum + slope * point[input], constant);
}

/**
 * A weight for each rule, with its consequent's interval.
 * @type {(design: Part, output: Part) => Weigher}
 */
export function byRule(design, output) {
  const { values, terms } = consequentsOf(design, output);
  for (const [term, rules] of terms) {
    const centroid = term.centroid(output.range, design.inference?.samples ?? 101);
    if (centroid) for (const rule of rules) values.push([rule, centroid]);
  }
  const [rules, weights] = [values.map(([rule]) => rule), new Weights(values.length)];
  const lines = values.flatMap(([, value], at) => {
    if (typeof value === "number" || Array.isArray(value)) {
      [weights.left[at], weights.right[at]] = bothEnds(value);
      return [];
    }
    const { lower = value, upper = value } = value;
    return {
      at,
      one: endOf(lower, design.inputs),
      other: upper !== lower && endOf(upper, design.inputs),
    };
  });
  return ({ lower, upper }, point) => {
    for (let at = 0; at < rules.length; at += 1) {
      weights.logLower[at] = lower[rules[at]];
      weights.logUpper[at] = upper[rules[at]];
    }
    for (const { at, one, other } of lines) {
      const a = one(point);
      const b = other ? other(point) : a;
      weights.left[at] = Math.min(a, b);
      weights.right[at] = Math.max(a, b);
    }
    const defined = weights.left.findIndex((value) => !Number.isNaN(value));
    weights.undefinedRules = [];
    for (const { at } of lines) {
      if (!Number.isNaN(weights.left[at])) continue;
      if (weights.logUpper[at] > -Infinity) weights.undefinedRules.push(rules[at]);
      // One that does not fire takes another's values, and so does nothing.
      weights.left[at] = weights.left[defined];
      weights.right[at] = weights.right[defined];
    }
    return weights;
  };
}

/**
 * A weight for each sample point: the fired sets, joined. Singletons are their own sample points.
 * @type {(design: Part, output: Part) => Weigher}
 */
export function bySample(design, output) {
  const { t_norm = "product", implication = t_norm, ...rest } = design.inference ?? {};
  const { aggregation = "maximum", samples = 101 } = rest;
  const [imply, aggregate] = [OPERATORS[implication], OPERATORS[aggregation]];
  const { values, terms } = consequentsOf(design, output);
  if (values.length) throw new Error(`The method ${rest.method} takes only sets as consequents.`);
  const positions = terms.flatMap(([term]) => term.position ?? []);
  const places =
    positions.length === terms.length ? inOrder(positions) : evenSteps(output.range, samples);
  const footprints = terms.map(([term, rules]) => ({ rules, grades: term.sampledOn(places) }));
  const weights = new Weights(places.length);
  weights.left.set(places);
  weights.right.set(places);

  /** @type {(joined: Float64Array, grades: Float64Array, firings: number[]) => void} */
  function join(joined, grades, firings) {
    // Under the maximum, a set's strongest rule covers its others.
    for (const firing of aggregation === "maximum" ? [Math.max(...firings)] : firings) {
      for (let at = 0; firing > -Infinity && at < joined.length; at += 1)
        joined[at] = aggregate(joined[at], imply(firing, grades[at]));
    }
  }
  return (firing) => {
    weights.logLower.fill(-Infinity);
    weights.logUpper.fill(-Infinity);
    for (const { rules, grades } of footprints) {
      const among = (/** @type {Float64Array} */ all) => rules.map((rule) => all[rule]);
      join(weights.logLower, grades.logLower, among(firing.lower));
      join(weights.logUpper, grades.logUpper, among(firing.upper));
    }
    return weights;
  };
}
