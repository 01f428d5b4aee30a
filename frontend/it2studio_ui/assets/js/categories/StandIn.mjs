// @ts-check
import Choice from "../controls/Choice.mjs";
import NumberField from "../controls/NumberField.mjs";
import { propose } from "../core/editing.mjs";
import { h } from "../core/react.mjs";

/**
 * What stands in for a missing value of an input.
 * @param {{ input: number, variable: import("./values.mjs").Input }} props
 */
export default function StandIn({ input, variable }) {
  const { name, categories, missing_as: value } = variable;
  /** @param {number | string | undefined} chosen */
  const change = (chosen) =>
    propose(["inputs", input, "missing_as"], chosen, `Change the stand-in of ${name}`);
  if (!categories)
    return h(NumberField, {
      caption: "A missing value is taken as",
      placeholder: "nothing: its row gets no answer",
      optional: true,
      value,
      onCommit: change,
    });
  return h(Choice, {
    caption: "A missing or unseen category is taken as",
    value: value ?? "",
    options: [["", "Nothing: missing is refused, unseen is in no set"]].concat(
      categories.map((category) => [category, category]),
    ),
    onChoose: (/** @type {string} */ chosen) => change(chosen || undefined),
  });
}
