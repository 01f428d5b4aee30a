// @ts-check
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { removeRules } from "./changing.mjs";
import { groupOfRule, selectedRules, toggleRule } from "./selection.mjs";

/**
 * A rule's number in the list, which adds the rule to the selection or takes it out.
 * @param {{ rule: number }} props
 */
export default function RulePicker({ rule }) {
  const isSelected = useSession((state) => selectedRules(state).includes(rule));
  return h(
    "button",
    {
      type: "button",
      className: "rule-picker",
      title: "Select this rule too. Shift+click selects all up to it.",
      "aria-pressed": isSelected,
      // The row would select the rule alone.
      onFocus: (/** @type {import("react").FocusEvent} */ event) => event.stopPropagation(),
      onClick(/** @type {import("react").MouseEvent} */ { shiftKey, ctrlKey, metaKey }) {
        if (!shiftKey && !ctrlKey && !metaKey) toggleRule(rule);
      },
      onKeyDown(/** @type {import("react").KeyboardEvent} */ { key }) {
        if (isSelected && ["Delete", "Backspace"].includes(key)) removeRules(groupOfRule(rule));
      },
    },
    rule + 1,
  );
}
