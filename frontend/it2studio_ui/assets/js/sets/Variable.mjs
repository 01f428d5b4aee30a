import Flyout from "../controls/Flyout.mjs";
import IconButton from "../controls/IconButton.mjs";
import NumberField from "../controls/NumberField.mjs";
import { edit, movePoint } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { short } from "../core/numbers.mjs";
import { classes, h } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import { stepPoint } from "../plots/point.mjs";
import SetPlot from "./SetPlot.mjs";
import VariableSettings from "./VariableSettings.mjs";

function InputValue({ input, variable }) {
  const value = useSession((state) => state.point[input]);
  const outside = value < variable.range[0] || value > variable.range[1];
  const handling =
    variable.out_of_range === "extrapolate" ? "outside the range" : "clamped to the range";
  return h(
    "span",
    { className: "row input-value" },
    "=",
    h(NumberField, {
      label: `${variable.name} value`,
      value,
      onCommit: (typed) => movePoint({ [input]: typed }),
      onStep: (steps) => stepPoint(input, steps),
    }),
    variable.unit && h("span", { className: "aside" }, variable.unit),
    outside && h("span", { className: "flag" }, handling),
  );
}

async function addSet(side, variable) {
  await edit({ kind: "add_set", side, variable }, "Add a set");
  setState({
    selection: { side, variable, set: getState().design[side][variable].sets.length - 1 },
  });
}

/** One input or output: its name, its value and its sets. `fixed` hides the ways to restructure it. */
export default function Variable({ side, variable: index, fixed = false }) {
  const variable = useSession((state) => state.committed[side][index]);
  if (!variable) return null;
  const { name, unit, range } = variable;
  const hasSets = variable.sets?.length > 0;
  if (fixed && side === "outputs" && !hasSets) return null;
  return h(
    "div",
    { className: classes("variable", hasSets && "has-sets") },
    h(
      "div",
      { className: "row variable-head" },
      h("h3", { title: name }, name),
      side === "inputs"
        ? h(InputValue, { input: index, variable })
        : h(
            "span",
            { className: "aside" },
            `output, ${short(range[0])} to ${short(range[1])} ${unit ?? ""}`,
          ),
      h("span", { className: "grow" }),
      !fixed &&
        h(IconButton, {
          icon: "plus",
          label: `Add a set to ${name}`,
          onClick: () => addSet(side, index).catch(notifyError),
        }),
      !fixed &&
        h(
          Flyout,
          {
            width: 390,
            position: "right-start",
            button: (open) =>
              h(IconButton, { icon: "settings", label: `Settings of ${name}`, ...open }),
          },
          (close) => h(VariableSettings, { side, variable: index, close }),
        ),
    ),
    hasSets && h(SetPlot, { side, variable: index }),
    !hasSets &&
      side === "inputs" &&
      h(
        "p",
        { className: "why" },
        "No sets yet. Add one with +, or spread several in the settings.",
      ),
  );
}
