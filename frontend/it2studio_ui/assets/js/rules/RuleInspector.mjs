import Choice from "../controls/Choice.mjs";
import IconButton from "../controls/IconButton.mjs";
import NumberField from "../controls/NumberField.mjs";
import { change, edit, offerUndo } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { own } from "../core/objects.mjs";
import { h, Mantine } from "../core/react.mjs";
import { setState, useSession } from "../core/state.mjs";
import { ConsequentField, firingText } from "./cells.mjs";
import { commitRules, committed, proposeForRule } from "./changing.mjs";
import { consequentText, kindOf } from "./consequents.mjs";
import { withConsequent } from "./grid.mjs";

const KINDS = [
  ["number", "Number"],
  ["interval", "Interval"],
  ["line", "Line"],
  ["two_lines", "Two lines"],
  ["set", "Set (Zadeh)"],
];

function Firing({ rule }) {
  const firing = useSession((state) => state.inference?.firing[rule]);
  return h("span", { className: "aside" }, firing && `fires ${firingText(firing)}`);
}

/** The selected rule in words, with its kind of consequent, its connective and its weight. */
export default function RuleInspector() {
  const design = useSession((state) => state.committed);
  const index = useSession((state) => state.rule);
  const outputIndex = useSession((state) => state.view.output);
  if (index === null) {
    return h(
      "p",
      { className: "why rule-help" },
      "Type in a cell, or paste from a spreadsheet. Select a rule to change its weight or its kind of consequent.",
    );
  }
  const rule = design.rules[index];
  const output = design.outputs[outputIndex];
  const consequent = own(rule.then, output.name);
  const kind = consequent === undefined ? null : kindOf(consequent);
  const clauses = Object.entries(rule.if).map(
    ([input, term]) => `${input} is ${consequentText(term)}`,
  );
  const sentence = clauses.length
    ? `If ${clauses.join(` ${rule.connective ?? "and"} `)}`
    : "Always";
  const convert = (to, rules) =>
    edit(
      { kind: "change_consequents", output: outputIndex, to, rules },
      "Change the kind of consequent",
    );
  const isMixed =
    kind &&
    design.rules.some(
      (other) =>
        own(other.then, output.name) !== undefined && kindOf(other.then[output.name]) !== kind,
    );
  function remove() {
    setState({ rule: null, hover: null });
    change(["rules", index], undefined, `Remove rule ${index + 1}`);
    offerUndo(`Removed rule ${index + 1}.`);
  }
  return h(
    "div",
    { key: index, className: "stack rule-inspector", role: "group", "aria-label": "Selected rule" },
    h(
      "div",
      { className: "row" },
      h("strong", null, `Rule ${index + 1}`),
      h("span", { className: "grow sentence", title: sentence }, sentence),
      h(Firing, { rule: index }),
      h(IconButton, { icon: "trash", label: "Remove this rule", onClick: remove }),
    ),
    h(ConsequentField, {
      className: "",
      caption: `then ${output.name} is`,
      consequent,
      output,
      onChange: (changed) =>
        commitRules(
          withConsequent(committed(), index, output, changed),
          `Change rule ${index + 1}`,
        ),
    }),
    h(
      "div",
      { className: "row top" },
      kind &&
        h(Choice, {
          caption: "Consequent",
          value: kind,
          options: KINDS,
          onChoose: (to) => convert(to, [index]),
        }),
      isMixed &&
        h(
          Mantine.Button,
          {
            className: "beside-fields",
            variant: "subtle",
            px: "xs",
            onClick: () => convert(kind).catch(notifyError),
          },
          "For all rules",
        ),
      h("span", { className: "grow" }),
      clauses.length > 1 &&
        h(Choice, {
          caption: "Joined by",
          value: rule.connective ?? "and",
          options: [
            ["and", "and"],
            ["or", "or"],
          ],
          onChoose: (connective) => proposeForRule(index, "connective", connective),
        }),
      h(NumberField, {
        className: "narrow",
        caption: "Weight",
        value: rule.weight ?? 1,
        onCommit: (weight) => proposeForRule(index, "weight", weight),
      }),
    ),
  );
}
