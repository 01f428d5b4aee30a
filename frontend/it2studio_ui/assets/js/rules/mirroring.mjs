// @ts-check
// A rule's opposite has the opposite sets as its conditions: in a grid, the cell across the centre.
import { sum, tidy } from "../core/numbers.mjs";
import { own, same, withValue } from "../core/objects.mjs";
import { mirrored, oppositesOf } from "../sets/mirroring.mjs";
import { kindOf, setNameOf } from "./consequents.mjs";
import {
  atOppositeInputs,
  formulasOf,
  fromFormulas,
  negatedFormula,
  shiftedFormula,
} from "./formulas.mjs";

/** @import { Variable } from "../sets/handleKinds.mjs" */
/** @typedef {{ if: Record<string, any>, then: Record<string, any>, connective?: string, weight?: number }} Rule */
/** @typedef {{ inputs: Variable[], outputs: Variable[], rules: Rule[], classifier?: object }} Design */
/** @typedef {{ constant?: number, slopes?: Record<string, number> }} Line */

/** Undefined if the set has no opposite. @type {(term: any, variable: Variable) => any} */
function oppositeTerm(term, variable) {
  const index = variable.sets.findIndex(({ name }) => name === setNameOf(term));
  const name = variable.sets[oppositesOf(variable)[index]]?.name;
  return name === undefined || typeof term === "string" ? name : { not: name };
}

/** @type {(design: Design, rule: Rule) => string} */
const keyOf = ({ inputs }, rule) =>
  JSON.stringify([rule.connective === "or", inputs.map(({ name }) => own(rule.if, name))]);

/** The rule with the opposite conditions, or null. @type {(design: Design, rule: Rule) => Rule?} */
function turned({ inputs }, rule) {
  const terms = inputs
    .filter(({ name }) => own(rule.if, name) !== undefined)
    .map((input) => [input.name, oppositeTerm(rule.if[input.name], input)]);
  return terms.some(([, term]) => term === undefined)
    ? null
    : { ...rule, if: Object.fromEntries(terms) };
}

/** @type {WeakMap<Design, number[]>} */
const known = new WeakMap();

/** For each rule, the index of its opposite, or -1. @param {Design} design */
export function oppositeRules(design) {
  let opposites = known.get(design);
  if (!opposites) {
    const indices = new Map(
      design.rules
        .map((rule, index) => /** @type {const} */ ([keyOf(design, rule), index]))
        .toReversed(),
    );
    opposites = design.rules.map((rule) => {
      const other = turned(design, rule);
      return (other && indices.get(keyOf(design, other))) ?? -1;
    });
    known.set(design, opposites);
  }
  return opposites;
}

/**
 * What the opposite rule gives at the opposite inputs: the mirrored value, or the same if `isEven`.
 * @type {(consequent: any, output: Variable, inputs: Variable[], isEven: boolean) => any}
 */
function oppositeConsequent(consequent, output, inputs, isEven) {
  const value = (/** @type {number} */ y) => (isEven ? y : mirrored(output.range, y));
  /** @type {(line: Line) => Line} */
  function line({ constant = 0, slopes = {} }) {
    const atImageOfZero = inputs.reduce(
      (total, { name, range }) => sum(total, tidy((own(slopes, name) ?? 0) * mirrored(range, 0))),
      constant,
    );
    const entries = Object.entries(slopes).map(([name, slope]) => [
      name,
      isEven ? 0 - slope : slope,
    ]);
    return { constant: value(atImageOfZero), slopes: Object.fromEntries(entries) };
  }
  switch (kindOf(consequent)) {
    case "set":
      return isEven ? consequent : oppositeTerm(consequent, output);
    case "number":
      return value(consequent);
    case "interval":
      return isEven ? consequent : consequent.map(value).toReversed();
    case "line":
      return line(consequent);
    case "formula":
    case "two_formulas": {
      const texts = formulasOf(consequent).map((text) => atOppositeInputs(text, inputs));
      const turn = (/** @type {string} */ text) => shiftedFormula(negatedFormula(text), value(0));
      return fromFormulas(isEven ? texts : texts.map(turn).toReversed());
    }
    default: {
      const lines = [consequent.lower, consequent.upper].map(line);
      const [lower, upper] = isEven ? lines : lines.toReversed();
      return { lower, upper };
    }
  }
}

/**
 * Whether most opposite rules give the same, as in a table of gains, and not the mirrored value.
 * @type {(design: Design, output: Variable) => boolean}
 */
function isEvenIn(design, output) {
  const given = design.rules.map((rule) => own(rule.then, output.name));
  const agreeing = (/** @type {boolean} */ isEven) =>
    oppositeRules(design).filter(
      (other, index) =>
        other > index &&
        given[index] !== undefined &&
        same(given[other], oppositeConsequent(given[index], output, design.inputs, isEven)),
    ).length;
  return agreeing(true) > agreeing(false);
}

/**
 * `after`, with the changes that it made to `before`'s rules made to their opposites too. Of two
 * opposite rules that both changed, the earlier leads.
 * @type {(before: Design, after: Design) => Design}
 */
export function withOppositeRules(before, after) {
  const [old, kept] = [new Set(before.rules), new Set(after.rules)];
  const replaced = new Map(
    before.rules.filter((rule) => !kept.has(rule)).map((rule) => [keyOf(before, rule), rule]),
  );
  const indices = new Map(
    after.rules
      .map((rule, index) => /** @type {const} */ ([keyOf(after, rule), index]))
      .toReversed(),
  );
  // A class has no mirror image, so opposite rules give the same one.
  const evens = after.outputs.map(
    (output) => Boolean(after.classifier) || isEvenIn(before, output),
  );
  const rules = [...after.rules];
  const done = new Set();

  for (const rule of after.rules.filter((each) => !old.has(each))) {
    const [key, image] = [keyOf(after, rule), turned(after, rule)];
    if (!image || keyOf(after, image) === key || done.has(key)) continue;
    const index = indices.get(keyOf(after, image)) ?? rules.length;
    let then = rules[index]?.then ?? {};
    after.outputs.forEach((output, number) => {
      const consequent = own(rule.then, output.name);
      if (rules[index] && same(consequent, own(replaced.get(key)?.then ?? {}, output.name))) return;
      const opposite =
        consequent === undefined
          ? undefined
          : oppositeConsequent(consequent, output, after.inputs, evens[number]);
      if (consequent === undefined || opposite !== undefined)
        then = withValue(then, [output.name], opposite);
    });
    rules[index] = { ...(rules[index] ?? image), then };
    done.add(keyOf(after, image));
  }
  const lost = [...replaced].flatMap(([key, rule]) =>
    indices.has(key) ? [] : (turned(before, rule) ?? []),
  );
  const gone = new Set(lost.map((rule) => keyOf(before, rule)));
  const stays = (/** @type {Rule} */ rule) =>
    Object.keys(rule.then).length > 0 && !(old.has(rule) && gone.has(keyOf(after, rule)));
  return { ...after, rules: rules.filter(stays) };
}
