import { commit, offerUndo, propose, throughServer } from "../core/editing.mjs";
import { clamp, counted, fineStep, roundTo, short, span, sum } from "../core/numbers.mjs";
import { own } from "../core/objects.mjs";
import { getState, setState } from "../core/state.mjs";
import { LIMITS } from "../declared/limits.mjs";
import { centreOf, isTooLarge } from "../sets/shapes.mjs";
import { kindOf, setNameOf } from "./consequents.mjs";
import { faultInFormulas, formulasOf, fromFormulas, shiftedFormula } from "./formulas.mjs";
import { withConsequents } from "./grid.mjs";
import { methodOf } from "./methods.mjs";
import { oppositeRules, withOppositeRules } from "./mirroring.mjs";

// Raising or lowering a number moves it by this share of the output's range.
const STEP = 0.05;

export const committed = () => getState().committed;

export const isZadeh = ({ rules, classifier }) =>
  !classifier &&
  rules.every((rule) =>
    Object.values(rule.then).every((consequent) => kindOf(consequent) === "set"),
  );

/** "rule 3", "4 rules". */
const rulesText = (rules) =>
  rules.length > 1 ? counted(rules.length, "rule") : `rule ${rules[0] + 1}`;

const whileMirroring = (design) =>
  getState().aids.mirror ? withOppositeRules(committed(), design) : design;

/** The indices `rules`, and those of their opposites while Mirror is on. */
export function affectedRules(rules) {
  const opposites = getState().aids.mirror ? oppositeRules(committed()) : [];
  return [...new Set([...rules, ...rules.map((rule) => opposites[rule])])].filter(
    (rule) => rule >= 0,
  );
}

function faultInRule({ then, weight = 1 }, unordered) {
  if (!(weight >= 0 && weight <= 1)) return "Give a weight from 0 to 1.";
  if (isTooLarge(then)) return `A number may be at most ${short(LIMITS.LARGEST_NUMBER)} in size.`;
  const lines = Object.values(then).flatMap((each) => [each, each.lower, each.upper]);
  const sloped = unordered.find(({ name }) => lines.some((line) => own(line?.slopes ?? {}, name)));
  return sloped && `${sloped.name} has categories, so a line has no slope along it.`;
}

/** Why rules that were typed or pasted cannot be, if they cannot. */
export function faultInRules(design) {
  const { inputs, outputs, rules } = design;
  const room = Math.floor(LIMITS.MOST_COEFFICIENTS / (outputs.length * (inputs.length + 1)));
  const most = Math.min(LIMITS.MOST_RULES, room);
  if (rules.length > most) return `This design may have at most ${counted(most, "rule")}.`;
  if (methodOf(design).joinsSets && !isZadeh(design))
    return "This output method takes only sets. Name a set, or choose another method first.";
  const unordered = inputs.filter(({ categories }) => categories);
  return rules.map((rule) => faultInRule(rule, unordered)).find(Boolean) ?? faultInFormulas(design);
}

/** Commits a design whose rules were typed in, or throws a sentence. */
export function commitRules(design, label) {
  const mirrored = whileMirroring(design);
  const fault = faultInRules(mirrored);
  if (fault) throw new Error(fault);
  commit(mirrored, label);
}

/** Commits a design's pasted rules, once the server has checked them. */
export const proposeRules = (design) =>
  propose(["rules"], whileMirroring(design).rules, "Paste rules");

/** Changes one field of the `rules`, once the server has checked it. */
export function proposeForRules(rules, key, value) {
  const values = affectedRules(rules).map((rule) => ({ path: ["rules", rule, key], value }));
  return throughServer("/edit", {}, `Change the ${key} of ${rulesText(rules)}`, { values });
}

/** Gives the `rules` one consequent for `output`, or takes theirs away. */
export function changeConsequents(rules, output, consequent, label = `Change ${rulesText(rules)}`) {
  commitRules(
    withConsequents(committed(), rules, output, () => consequent),
    label,
  );
}

function stepped(consequent, { range, sets = [] }, way) {
  const shift = (value) => sum(value, way * roundTo(STEP * span(range), fineStep(range)));
  const line = (old) => ({ ...old, constant: shift(old.constant ?? 0) });
  const formulas = () =>
    fromFormulas(formulasOf(consequent).map((text) => shiftedFormula(text, shift(0))));
  return {
    formula: formulas,
    two_formulas: formulas,
    number: () => shift(consequent),
    interval: () => consequent.map(shift),
    line: () => line(consequent),
    two_lines: () => ({ lower: line(consequent.lower), upper: line(consequent.upper) }),
    set() {
      const names = sets.toSorted((a, b) => centreOf(a) - centreOf(b)).map(({ name }) => name);
      const name = names[clamp(names.indexOf(setNameOf(consequent)) + way, 0, names.length - 1)];
      return typeof consequent === "string" ? name : { not: name };
    },
  }[kindOf(consequent)]();
}

/** Moves the consequents of the `rules` to the next set or by a step: up if `way` is 1, down if -1. */
export function stepConsequents(rules, output, way) {
  const design = committed();
  const giving = rules.filter((rule) => own(design.rules[rule].then, output.name) !== undefined);
  commitRules(
    withConsequents(design, giving, output, (old) => stepped(old, output, way)),
    `${way > 0 ? "Raise" : "Lower"} ${rulesText(rules)}`,
  );
}

export function removeRules(rules) {
  const [design, removed] = [committed(), new Set(affectedRules(rules))];
  const which = rulesText([...removed]);
  setState({ rule: null, hover: null });
  commit(
    { ...design, rules: design.rules.filter((_, rule) => !removed.has(rule)) },
    `Remove ${which}`,
  );
  offerUndo(`Removed ${which}.`);
}
