import Choice from "../controls/Choice.mjs";
import IconButton from "../controls/IconButton.mjs";
import NumberField from "../controls/NumberField.mjs";
import { h } from "../core/react.mjs";

// Each kind of goal: its words, a first limit if it has one, and whether it needs a control loop.
const KINDS = {
  no_gaps: { words: "No gaps" },
  continuous: { words: "No gaps or jumps" },
  type_2: { words: "The design is type-2" },
  rules: { words: "Number of rules", limit: 9 },
  parameters: { words: "Number of parameters", limit: 30 },
  table_error: { words: "Error on a table (RMSE)", limit: 0.1 },
  overshoot: { words: "Overshoot (%)", limit: 10, looped: true },
  rise_time: { words: "Rise time (s)", limit: 2, looped: true },
  settling_time: { words: "Settling time (s)", limit: 5, looped: true },
  iae: { words: "IAE", limit: 1, looped: true },
  itae: { words: "ITAE", limit: 1, looped: true },
};

export const newGoal = (kind) => ({ kind, at_most: KINDS[kind].limit });

/** One goal's row of the form. `onChange` is given the new goal, or undefined to remove it. */
export default function GoalFields({ goal, number, control, onChange }) {
  const scenarios = control?.scenarios.map(({ name }) => [name, name]) ?? [];
  return h(
    "div",
    { className: "row top", role: "group", "aria-label": `Goal ${number}` },
    h(Choice, {
      className: "grow",
      caption: `Goal ${number}`,
      value: goal.kind,
      options: Object.entries(KINDS).map(([kind, { words, looped }]) => {
        const lacksLoop = Boolean(looped && !control);
        return [kind, lacksLoop ? `${words}: needs a control loop` : words, lacksLoop];
      }),
      onChoose: (kind) => onChange(newGoal(kind)),
    }),
    goal.at_most !== undefined &&
      h(NumberField, {
        className: "narrow",
        caption: "At most",
        value: goal.at_most,
        onCommit: (limit) => onChange({ ...goal, at_most: limit }),
      }),
    KINDS[goal.kind].looped &&
      h(Choice, {
        caption: "In",
        value: goal.scenario ?? "",
        options: [["", "Every scenario"], ...scenarios],
        onChoose: (name) => onChange({ ...goal, scenario: name || null }),
      }),
    h(
      "span",
      { className: "beside-fields" },
      h(IconButton, { icon: "trash", label: `Remove goal ${number}`, onClick: () => onChange() }),
    ),
  );
}
