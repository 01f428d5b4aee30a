// @ts-check
import Locked, { lockedChoice } from "../controls/Locked.mjs";
import { useLock } from "../core/locks.mjs";
import { own, withValue } from "../core/objects.mjs";
import { h, memo } from "../core/react.mjs";
import {
  ConsequentField,
  FiringBar,
  OrBefore,
  TermChoice,
  useGroupProps,
  useRuleProps,
} from "./cells.mjs";
import { commitRules, committed } from "./changing.mjs";
import { consequentOf } from "./conclusions.mjs";
import Conditions from "./Conditions.mjs";
import RulePicker from "./RulePicker.mjs";

/** @import { Rule } from "./mirroring.mjs" */
/** @typedef {{ name: string, sets: { name: string }[] }} Named A variable, as far as rules care. */

/** @param {{ index: number, rule: Rule, output: Named }} props */
function Consequent({ index, rule, output }) {
  const consequent = consequentOf(rule, output);
  return h(ConsequentField, {
    label: `Rule ${index + 1}, ${output.name}`,
    consequent,
    output,
    placeholder: "–",
    ...useGroupProps(index, consequent, output, `Change rule ${index + 1}`),
  });
}

/**
 * One rule of the list.
 * @param {{ index: number, rule: Rule, inputs: Named[], outputs: Named[], hasColumns: boolean }} props
 */
function RuleRow({ index, rule, inputs, outputs, hasColumns }) {
  const label = `Change rule ${index + 1}`;
  const lock = useLock("rules", index, "if");
  /** @type {(input: Named, term: unknown) => void} */
  const choose = (input, term) =>
    commitRules(withValue(committed(), ["rules", index, "if", input.name], term), label);
  const antecedent = (/** @type {Named} */ input) =>
    h(TermChoice, {
      label: `Rule ${index + 1}, ${input.name}`,
      term: own(rule.if, input.name),
      variable: input,
      none: "any",
      ...lockedChoice(lock),
      onChoose: (/** @type {unknown} */ term) => choose(input, term),
    });
  const onAdd = (/** @type {Named} */ input) => choose(input, input.sets[0].name);
  const column = (/** @type {Named} */ input) =>
    h(
      "td",
      { key: input.name },
      h("span", { className: "term" }, h(OrBefore, { rule, input, inputs }), antecedent(input)),
    );
  return h(
    "tr",
    { ...useRuleProps(index), "data-rule": index },
    h("th", { scope: "row" }, h(RulePicker, { rule: index })),
    hasColumns
      ? inputs.map(column)
      : h(
          "td",
          { className: "if" },
          h(
            Locked,
            { reason: lock },
            h(Conditions, { number: index + 1, rule, inputs, choiceFor: antecedent, onAdd }),
          ),
        ),
    outputs.map((output) =>
      h("td", { key: output.name, className: "then" }, h(Consequent, { index, rule, output })),
    ),
    h(
      "td",
      { className: "firing" },
      h(
        "span",
        { className: "row" },
        h(FiringBar, { rule: index }),
        (rule.weight ?? 1) !== 1 && h("span", { className: "aside" }, `×${rule.weight}`),
      ),
    ),
  );
}

export default memo(RuleRow);
