import Choice from "../controls/Choice.mjs";
import { own } from "../core/objects.mjs";
import { h } from "../core/react.mjs";
import { OrBefore } from "./cells.mjs";

/** Only the inputs that a rule asks about, each with `choiceFor(input)`, and a way to add one. */
export default function Conditions({ number, rule, inputs, choiceFor, onAdd }) {
  const isAsked = ({ name }) => own(rule.if, name) !== undefined;
  const others = inputs.filter((input) => !isAsked(input) && input.sets.length);
  const condition = (input) =>
    h(
      "span",
      { key: input.name, className: "condition" },
      h(OrBefore, { rule, input, inputs }),
      h("span", { className: "aside", title: input.name }, input.name),
      choiceFor(input),
    );
  return h(
    "span",
    { className: "conditions" },
    inputs.some(isAsked)
      ? inputs.filter(isAsked).map(condition)
      : h("span", { className: "aside" }, "always"),
    others.length > 0 &&
      h(Choice, {
        className: "quiet add-condition",
        label: `Add a condition to rule ${number}`,
        title: "Add a condition",
        value: -1,
        options: [[-1, "+"], ...others.map(({ name }, index) => [index, name])],
        onChoose: (index) => onAdd(others[index]),
      }),
  );
}
