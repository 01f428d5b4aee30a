// @ts-check
import NumberField from "../controls/NumberField.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import CopySets from "./CopySets.mjs";
import { readable } from "./HandleTip.mjs";
import { stepHandle, typeValue, variableAt } from "./moving.mjs";
import { groupOf, selectAll, toggleSelected } from "./selection.mjs";
import { positionHandle } from "./shapes.mjs";

/**
 * Selects several sets without a key to hold, and moves or copies the selection.
 * @param {{ place: import("./selection.mjs").Place, fixed: boolean, close: () => void }} props
 */
export default function SetActions({ place, fixed, close }) {
  /** @type {import("./handleKinds.mjs").Variable} */
  const { sets, range } = useSession((state) => variableAt(state.committed, place));
  const group = groupOf(place);
  const position = positionHandle(sets[place.set]);
  return h(
    "div",
    { className: "stack" },
    h(
      "div",
      { className: "row" },
      h("span", { className: "why grow" }, "Select several here, or Shift+click them."),
      h(
        Mantine.Button,
        { variant: "subtle", size: "compact-xs", onClick: () => selectAll(place) },
        "Select all",
      ),
    ),
    h(
      "div",
      { className: "row wraps set-choices" },
      sets.map(({ name }, set) =>
        h(Mantine.Checkbox, {
          key: set,
          label: name,
          checked: group.includes(set),
          onChange: () => toggleSelected({ ...place, set }),
        }),
      ),
    ),
    h(Mantine.Divider),
    h(NumberField, {
      caption: `Position of ${sets[place.set].name}${group.length > 1 ? " (the others keep their distance)" : ""}`,
      value: readable(position, range),
      onCommit: (/** @type {number} */ value) => typeValue(place, position, value),
      onStep: (/** @type {number} */ steps) => stepHandle(place, position, steps),
    }),
    !fixed && h(CopySets, { place, sets: group, close }),
  );
}
