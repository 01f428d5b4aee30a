import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import IconButton from "../controls/IconButton.mjs";
import NumberField from "../controls/NumberField.mjs";
import { edit, offerUndo } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted, fineStep, roundTo } from "../core/numbers.mjs";
import { h, Mantine } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import { stepHandle, typeValue, variableAt } from "./moving.mjs";
import PointFields from "./PointFields.mjs";
import { shapeOf, SHAPES } from "./shapeChoices.mjs";
import { handlesOf, isBlurred, positionHandle } from "./shapes.mjs";

const FIRST_BLUR = 1 / 3;

async function remove(place, set) {
  const before = getState().design.rules.length;
  await edit({ kind: "remove_set", ...place }, `Remove ${set.name}`);
  const lost = before - getState().design.rules.length;
  offerUndo(
    lost
      ? `Removed ${set.name} and ${counted(lost, "rule")} that used it.`
      : `Removed ${set.name}.`,
  );
}

/** Without the digits that are far finer than a drag can set, which would not fit the box. */
function readable({ value, upright, steepness }, range) {
  return upright || steepness
    ? Number(value.toPrecision(5))
    : roundTo(value, fineStep(range) / 10) || value;
}

/** The one part of the inspector that follows a drag. */
function Numbers({ place }) {
  const variable = useSession((state) => variableAt(state.design, place));
  const set = variable.sets[place.set];
  const handles = handlesOf(set, variable.range).filter(({ lift }) => !lift);
  const shown = handles.some(({ movesAll }) => movesAll)
    ? handles
    : [...handles, positionHandle(set)];
  const isExtra = ({ name, upright }) => Boolean(upright) || ["peak", "position"].includes(name);
  const isWide = shown.length > 6;
  return h(
    "div",
    { className: isWide ? "set-numbers many" : "set-numbers" },
    h(PointFields, { place, set }),
    shown
      .toSorted((a, b) => isExtra(a) - isExtra(b))
      .map((handle) =>
        h(NumberField, {
          key: handle.name,
          caption: handle.name,
          value: readable(handle, variable.range),
          onCommit: (value) => typeValue(place, handle, value),
          onStep: (steps) => stepHandle(place, handle, steps, true),
        }),
      ),
  );
}

/** The selected set's name, shape and numbers. */
export default function SetInspector() {
  const place = useSession((state) => state.selection);
  const variable = useSession(
    (state) => state.selection && variableAt(state.committed, state.selection),
  );
  if (!place) return null;
  const set = variable.sets[place.set];
  function setBlurred(blurred) {
    const label = blurred ? `Blur ${set.name}` : `Collapse ${set.name}`;
    edit({ kind: "blur_set", ...place, amount: blurred ? FIRST_BLUR : 0 }, label).catch(
      notifyError,
    );
  }
  return h(
    "div",
    {
      key: JSON.stringify(place),
      className: "set-inspector",
      role: "group",
      "aria-label": "Selected set",
      style: setColour(place.set),
    },
    h(
      "div",
      { className: "row" },
      h("span", { className: "swatch" }),
      h(
        "span",
        { className: "set-inspector-variable", title: variable.name },
        `${variable.name} is`,
      ),
      h(Field, {
        className: "grow",
        label: "Set name",
        value: set.name,
        onCommit: (name) =>
          edit({ kind: "rename_set", ...place, name: name.trim() }, `Rename ${set.name}`),
      }),
      h(Choice, {
        className: "set-inspector-shape",
        label: "Shape",
        value: shapeOf(set),
        options: SHAPES.map(([shape, title]) => [
          shape,
          shape === shapeOf(set) ? title.replace(/ \(.*/, "") : title,
        ]),
        onChoose: (shape) =>
          edit({ kind: "change_shape", ...place, shape }, `Change the shape of ${set.name}`),
      }),
      h(Mantine.Switch, {
        label: "IT2",
        checked: isBlurred(set),
        onChange: (event) => setBlurred(event.target.checked),
      }),
      h(IconButton, {
        icon: "trash",
        label: "Remove this set",
        onClick: () => remove(place, set).catch(notifyError),
      }),
    ),
    h(Numbers, { place }),
  );
}
