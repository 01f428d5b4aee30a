// @ts-check
import { JOINING_METHODS } from "../declared/formulas.mjs";
import { decisionOf } from "./classes.mjs";
import { Firing, GRADES_PER_SET } from "./firing.mjs";
import { byRule, bySample } from "./outputs.mjs";
import { pointOf } from "./points.mjs";
import { REDUCERS } from "./reducers.mjs";

/** @import { Part } from "./grades.mjs" */
/** @typedef {ArrayLike<import("./points.mjs").Cell>} Row */

/** A design that is ready to evaluate. It takes the content of a valid design file. */
export class System {
  #firing;
  /** @type {((point: number[]) => { values: number[], undefinedRules: number[] })[]} */
  #outputs;

  /** @param {Part} design */
  constructor(design) {
    const { inference = {} } = design;
    const { method = "center_of_sets" } = inference;
    if (!Object.hasOwn(REDUCERS, method)) throw new Error(`There is no output method "${method}".`);
    const reduce = REDUCERS[method];
    this.design = design;
    this.#firing = new Firing(design);
    this.#outputs = design.outputs.map((/** @type {Part} */ output) => {
      const weigh = (JOINING_METHODS.includes(method) ? bySample : byRule)(design, output);
      return (/** @type {number[]} */ point) => {
        const weights = weigh(this.#firing, point);
        const { undefinedRules } = weights;
        const hasValue = !undefinedRules.length && weights.scale();
        return { values: hasValue ? reduce(weights, inference) : [NaN, NaN, NaN], undefinedRules };
      };
    });
  }

  /**
   * For each row and output: its value, the ends of its interval (NaN where the method gives
   * none), whether no rule fired, and the rules that fire but whose formulas are undefined.
   * @param {Row[]} rows
   */
  infer(rows) {
    const { inputs, outputs } = this.design;
    const found = Array.from(rows, (row, number) => {
      const point = pointOf(row, inputs, number);
      this.#firing.at(point);
      return this.#outputs.map((output) => output(point));
    });
    /** @type {<Value>(pick: (result: (typeof found)[0][0], output: number) => Value) => Value[][]} */
    const table = (pick) => found.map((results) => results.map(pick));
    /** @param {(typeof found)[0][0]} result */
    const isSilent = ({ values, undefinedRules }) =>
      Number.isNaN(values[0]) && !undefinedRules.length;
    return {
      outputs: table((each, at) =>
        isSilent(each) ? (outputs[at].default ?? NaN) : each.values[0],
      ),
      left: table(({ values }) => values[1]),
      right: table(({ values }) => values[2]),
      noRuleFired: table(isSilent),
      undefinedRules: table(({ undefinedRules }) => undefinedRules),
    };
  }

  /** The outputs at each row. @param {Row[]} rows */
  evaluate(rows) {
    return this.infer(rows).outputs;
  }

  /**
   * For each row, a classifier's label (null where no rule gives a class), its classes'
   * probabilities, and whether another class's interval reaches the label's.
   * @param {Row[]} rows
   */
  classify(rows) {
    if (!this.design.classifier) throw new Error("This design is no classifier: it gives numbers.");
    const { outputs, left, right } = this.infer(rows);
    const decisions = outputs.map((scores, row) => decisionOf(scores, left[row], right[row]));
    return {
      labels: decisions.map(({ winner }) => this.design.outputs[winner]?.name ?? null),
      probabilities: decisions.map(({ probabilities }) => probabilities),
      undecided: decisions.map(({ undecided }) => undecided),
    };
  }

  /**
   * At one row, as [lower, upper]: the grade of each input's sets, and each rule's firing.
   * @param {Row} row
   */
  trace(row) {
    const { inputs } = this.design;
    this.#firing.at(pointOf(row, inputs, 0));
    const { grades, lower, upper } = this.#firing;
    const pairAt = (/** @type {number} */ at) => [Math.exp(grades[at]), Math.exp(grades[at + 1])];
    return {
      grades: this.#firing.inputs.map(({ start }, input) =>
        Array.from(inputs[input].sets, (_, set) => pairAt(start + GRADES_PER_SET * set)),
      ),
      firing: Array.from(lower, (low, rule) => [Math.exp(low), Math.exp(upper[rule])]),
    };
  }
}
