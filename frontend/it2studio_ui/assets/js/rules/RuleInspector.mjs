import Choice from "../controls/Choice.mjs";
import IconButton from "../controls/IconButton.mjs";
import { lockedChoice, lockedField } from "../controls/Locked.mjs";
import NumberField from "../controls/NumberField.mjs";
import { hasServer } from "../core/api.mjs";
import { edit } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { same } from "../core/objects.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { ConsequentField, firingText } from "./cells.mjs";
import {
  affectedRules,
  changeConsequents,
  proposeForRules,
  removeRules,
  stepConsequents,
} from "./changing.mjs";
import { concludedAt, consequentOf } from "./conclusions.mjs";
import { conditionsText, kindOf } from "./consequents.mjs";
import { selectedRules } from "./selection.mjs";

const KINDS = [
  ["number", "Number"],
  ["interval", "Interval"],
  ["line", "Line"],
  ["two_lines", "Two lines"],
  ["formula", "Formula"],
  ["two_formulas", "Two formulas"],
  ["set", "Set (Zadeh)"],
];
const CONNECTIVES = [
  ["and", "and"],
  ["or", "or"],
];
const MIXED = "mixed";

/** The value that all of `values` have, or undefined. */
const shared = (values) =>
  values.every((value) => same(value, values[0])) ? values[0] : undefined;

function SharedChoice({ values, options, ...rest }) {
  const value = shared(values) ?? MIXED;
  return h(Choice, {
    value,
    options: value === MIXED ? [[MIXED, MIXED, true], ...options] : options,
    ...rest,
  });
}

function Firing({ rule }) {
  const text = useSession(
    ({ inference }) => inference?.firing[rule] && firingText(inference.firing[rule]),
  );
  return h("span", { className: "why firing-text" }, text && `fires ${text}`);
}

function Sentence({ index, rule }) {
  return h(
    "span",
    { className: "grow sentence" },
    h("strong", null, `Rule ${index + 1}`),
    ` ${conditionsText(rule)}`,
  );
}

/** The selected rules' consequent and its kind, their connective and their weight. */
export default function RuleInspector() {
  const design = useSession((state) => state.committed);
  const index = useSession((state) => state.rule);
  const ruleGroup = useSession((state) => state.ruleGroup);
  const outputIndex = useSession((state) => state.view.output);
  const locks = { if: useLock("rules", 0, "if"), then: useLock("rules", 0, "then") };
  if (index === null) {
    if (locks.then) return h("p", { className: "why rule-help" }, locks.then);
    return h(
      "p",
      { className: "why rule-help" },
      design.classifier
        ? "Type a class in a cell, or give several a share, as in 0.8 a + 0.2 b. Select a rule to change its weight. Shift+click or Ctrl+click selects several."
        : `Type in a cell, or paste from a spreadsheet. Select a rule to change its weight${hasServer() ? " or its kind of consequent" : ""}. Shift+click or Ctrl+click selects several.`,
    );
  }
  const indices = selectedRules({ rule: index, ruleGroup });
  const rules = indices.map((each) => design.rules[each]);
  const isOne = rules.length === 1;
  const output = concludedAt(design, outputIndex);
  const consequents = rules.map((rule) => consequentOf(rule, output));
  const kindsIn = (some) =>
    some
      .map((rule) => consequentOf(rule, output))
      .filter((each) => each !== undefined)
      .map(kindOf);
  // A class is neither converted nor raised.
  const kinds = output.isTarget ? [] : kindsIn(rules);
  const kind = shared(kinds);
  const convert = (to, some) =>
    edit(
      { kind: "change_consequents", output: outputIndex, to, rules: some },
      "Change the kind of consequent",
    );
  const step = (icon, verb, way) =>
    h(IconButton, {
      icon,
      label: `${verb} the consequent`,
      title: `${verb} by one set, or by a twentieth of the range`,
      disabled: !kinds.length || Boolean(locks.then),
      onClick: () => stepConsequents(indices, output, way),
    });
  return h(
    "div",
    {
      key: indices.join(),
      className: "stack rule-inspector",
      role: "group",
      "aria-label": "Selected rule",
    },
    h(
      "div",
      { className: "row" },
      isOne
        ? h(Sentence, { index, rule: rules[0] })
        : h("strong", { className: "grow" }, `${rules.length} rules selected`),
      isOne && h(Firing, { rule: index }),
      !(locks.if || locks.then) &&
        h(IconButton, {
          icon: "trash",
          label: isOne ? "Remove this rule" : "Remove these rules",
          onClick: () => removeRules(indices),
        }),
    ),
    h(
      "div",
      { className: "row top wraps" },
      h(ConsequentField, {
        className: "",
        caption: `then ${output.name} is`,
        consequent: shared(consequents),
        placeholder: isOne ? undefined : MIXED,
        output,
        onChange: (changed) => changeConsequents(indices, output, changed),
      }),
      !output.isTarget &&
        h(
          "span",
          { className: "beside-fields" },
          step("minus", "Lower", -1),
          step("plus", "Raise", 1),
        ),
      hasServer() &&
        kinds.length > 0 &&
        h(SharedChoice, {
          caption: "Consequent",
          ...lockedChoice(locks.then),
          values: kinds,
          options: KINDS,
          onChoose: (to) => convert(to, affectedRules(indices)),
        }),
      rules.every((rule) => Object.keys(rule.if).length > 1) &&
        h(SharedChoice, {
          caption: "Joined by",
          ...lockedChoice(locks.if),
          values: rules.map((rule) => rule.connective ?? "and"),
          options: CONNECTIVES,
          onChoose: (connective) => proposeForRules(indices, "connective", connective),
        }),
      h(NumberField, {
        className: "rule-weight",
        caption: "Weight",
        ...lockedField(locks.then),
        placeholder: MIXED,
        value: shared(rules.map((rule) => rule.weight ?? 1)),
        onCommit: (weight) => proposeForRules(indices, "weight", weight),
      }),
      hasServer() &&
        kind &&
        !locks.then &&
        !shared(kindsIn(design.rules)) &&
        h(
          Mantine.Button,
          {
            variant: "subtle",
            size: "compact-xs",
            onClick: () => convert(kind).catch(notifyError),
          },
          "For all rules",
        ),
    ),
  );
}
