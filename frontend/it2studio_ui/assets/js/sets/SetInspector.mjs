import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import Flyout from "../controls/Flyout.mjs";
import IconButton from "../controls/IconButton.mjs";
import Locked from "../controls/Locked.mjs";
import { hasServer } from "../core/api.mjs";
import { edit } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import { variableAt } from "./moving.mjs";
import { groupOf } from "./selection.mjs";
import SetActions from "./SetActions.mjs";
import { blurSets, changeShapes, removeSets } from "./setEdits.mjs";
import SetNumbers from "./SetNumbers.mjs";
import { shapeOf, SHAPES } from "./shapeChoices.mjs";
import { isBlurred } from "./shapes.mjs";

const FIRST_BLUR = 1 / 3;

function SetName({ place: { side, variable, set }, name }) {
  const rename = (typed) =>
    edit({ kind: "rename_set", side, variable, set, name: typed.trim() }, `Rename ${name}`);
  return h(Field, {
    className: "set-inspector-name",
    label: "Set name",
    value: name,
    onCommit: rename,
  });
}

function ShapeChoice({ place, sets }) {
  const shapes = new Set(sets.map(shapeOf));
  const value = shapes.size > 1 ? "" : shapeOf(sets[0]);
  const options = SHAPES.map(([shape, title]) => [
    shape,
    shape === value ? title.replace(/ \(.*/, "") : title,
  ]);
  return h(Choice, {
    label: "Shape",
    value,
    options: value ? options : [["", "Mixed", true], ...options],
    onChoose: (shape) => changeShapes(place, shape),
  });
}

/** The selected sets' shape, and the name and numbers of the one that has the handles. */
export default function SetInspector({ fixed }) {
  const place = useSession((state) => state.selection);
  const variable = useSession(
    (state) => state.selection && variableAt(state.committed, state.selection),
  );
  const lock = useLock(place?.side, place?.variable);
  if (!place) return null;
  const sets = groupOf(place).map((index) => variable.sets[index]);
  const isOne = sets.length === 1;
  const key = `${place.side} ${place.variable} ${place.set}`;
  const inspector = h(
    "div",
    {
      className: "set-inspector",
      role: "group",
      "aria-label": "Selected set",
      style: setColour(place.set),
    },
    h(
      "div",
      { className: "row wraps" },
      h("span", { className: "swatch" }),
      isOne && hasServer()
        ? h(SetName, { key, place, name: sets[0].name })
        : h(
            "span",
            {
              className: "set-inspector-name",
              title: isOne
                ? undefined
                : "A number that you change here changes by as much in the others.",
            },
            h("strong", null, sets[0].name),
            !isOne && ` and ${sets.length - 1} more`,
          ),
      h(
        "span",
        { className: "row" },
        hasServer() && h(ShapeChoice, { key, place, sets }),
        hasServer() &&
          h(Mantine.Switch, {
            label: "IT2",
            checked: sets.every(isBlurred),
            onChange: ({ target }) =>
              blurSets(place, target.checked ? FIRST_BLUR : 0).catch(notifyError),
          }),
        h(
          Flyout,
          {
            width: 340,
            position: "right-end",
            button: (open) =>
              h(IconButton, { icon: "more", label: "Select, move or copy sets", ...open }),
          },
          (close) => h(SetActions, { place, fixed, close }),
        ),
        hasServer() &&
          h(IconButton, {
            icon: "trash",
            label: isOne ? "Remove this set" : "Remove these sets",
            onClick: () => removeSets(place).catch(notifyError),
          }),
      ),
    ),
    h(SetNumbers, { key, place }),
  );
  return lock ? h("div", null, h(Locked, { reason: lock }, inspector)) : inspector;
}
