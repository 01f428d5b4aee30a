import CategoryChoice from "../categories/CategoryChoice.mjs";
import CategorySets from "../categories/CategorySets.mjs";
import Flyout from "../controls/Flyout.mjs";
import Icon from "../controls/Icon.mjs";
import IconButton from "../controls/IconButton.mjs";
import { LockMark } from "../controls/Locked.mjs";
import NumberField from "../controls/NumberField.mjs";
import { edit, movePoint } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { short } from "../core/numbers.mjs";
import { own } from "../core/objects.mjs";
import { classes, h, useEffect, useRef } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import { formulasIn, usesOf } from "../rules/formulas.mjs";
import { stepPoint } from "../plots/point.mjs";
import { select } from "./selection.mjs";
import SetPlot from "./SetPlot.mjs";
import VariableSettings from "./VariableSettings.mjs";

function InputValue({ input, variable }) {
  const value = useSession((state) => state.point[input]);
  const outside = value < variable.range[0] || value > variable.range[1];
  const handling =
    variable.out_of_range === "extrapolate" ? "outside the range" : "clamped to the range";
  return h(
    "span",
    { className: "row wraps input-value" },
    "=",
    h(NumberField, {
      label: `${variable.name} value`,
      value,
      onCommit: (typed) => movePoint({ [input]: typed }),
      onStep: (steps) => stepPoint(input, steps),
    }),
    variable.unit && h("span", { className: "why" }, variable.unit),
    outside && h("span", { className: "flag" }, handling),
  );
}

/** An input that the rules' lines or formulas use needs no sets, so it gets no prompt. */
function NoSets({ variable: { name, categories } }) {
  const design = useSession((state) => state.committed);
  const isInFormulas = formulasIn(design).some((text) =>
    usesOf(text, design.inputs).some(([, input]) => input.name === name),
  );
  const isInLines = design.rules
    .flatMap(({ then }) => Object.values(then))
    .some((each) => [each, each.lower, each.upper].some((line) => own(line?.slopes ?? {}, name)));
  if (isInLines || isInFormulas) return null;
  const ways = categories ? "" : ", or spread several in the settings";
  return h("p", { className: "why" }, `No sets yet. Add one with +${ways}.`);
}

async function addSet(side, variable) {
  await edit({ kind: "add_set", side, variable }, "Add a set");
  const { sets, categories } = getState().design[side][variable];
  if (!categories) setState({ selection: { side, variable, set: sets.length - 1 } });
}

function Actions({ side, index, name, folded }) {
  return h(
    "span",
    { className: "variable-actions" },
    !folded &&
      h(IconButton, {
        icon: "plus",
        label: `Add a set to ${name}`,
        onClick: () => addSet(side, index).catch(notifyError),
      }),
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
  );
}

/**
 * One input or output: its name, its value and its sets. `fixed` hides the ways to restructure it.
 * If it `folds`, it is a strip unless it has the selected set. The `hint` shows while it has.
 * `annotation` is as in `SetPlot`.
 */
export default function Variable({
  side,
  variable: index,
  fixed = false,
  folds = false,
  hint,
  annotation,
}) {
  const variable = useSession((state) => state.committed[side][index]);
  const isEdited = useSession(({ selection: at }) => at?.side === side && at.variable === index);
  const lock = useLock(side, index);
  const element = useRef(null);
  const wasEdited = useRef(isEdited);
  useEffect(() => {
    if (folds && isEdited && !wasEdited.current)
      element.current?.scrollIntoView({ block: "nearest" });
    wasEdited.current = isEdited;
  }, [isEdited]);
  if (!variable) return null;
  const { name, unit, range, categories } = variable;
  const hasSets = !categories && variable.sets?.length > 0;
  if (fixed && side === "outputs" && !hasSets) return null;
  const folded = folds && hasSets && !isEdited;
  const title =
    folds && hasSets
      ? h(
          "button",
          {
            type: "button",
            "aria-expanded": !folded,
            onClick: () => isEdited || select({ side, variable: index, set: 0 }),
          },
          h(Icon, { name: "chevron-down" }),
          h("span", null, name),
        )
      : name;
  const extent = `${short(range[0], 12)} to ${short(range[1], 12)} ${unit ?? ""}`;
  return h(
    "div",
    {
      ref: element,
      className: classes(
        "variable",
        hasSets && "has-sets",
        folded && "folded",
        folds && isEdited && "edited",
      ),
    },
    h(
      "div",
      { className: "row wraps variable-head" },
      h("h3", null, title),
      side === "inputs"
        ? h(categories ? CategoryChoice : InputValue, { input: index, variable })
        : h("span", { className: "why" }, folded ? "output" : `output, ${extent}`),
    ),
    h(LockMark, { reason: lock }, !folded && "Locked"),
    !fixed && !lock && h(Actions, { side, index, name, folded }),
    hasSets && h(SetPlot, { side, variable: index, folded, annotation }),
    hasSets && isEdited && !lock && hint && h("span", { className: "hint" }, hint),
    categories && h(CategorySets, { input: index, variable, fixed: fixed || Boolean(lock) }),
    !variable.sets?.length && side === "inputs" && h(NoSets, { variable }),
  );
}
