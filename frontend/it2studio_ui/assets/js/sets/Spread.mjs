// @ts-check
import Choice from "../controls/Choice.mjs";
import { edit, offerUndo } from "../core/editing.mjs";
import { lockOn } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { SET_COUNTS, shapeOf, SHAPES } from "./shapeChoices.mjs";

/** @typedef {{ name: string, sets?: object[] }} Variable */

function outputSetCount() {
  /** @type {Variable[]} */
  const outputs = getState().committed.outputs;
  return outputs.flatMap(({ sets = [] }) => sets).length;
}

/**
 * Replaces the sets of one variable, or of all, by evenly spread ones.
 * @param {{ place: { side: string, variable: number }, variable: Variable, close: () => void }} props
 */
export default function Spread({ place, variable, close }) {
  const sets = variable.sets ?? [];
  const [count, setCount] = useState(sets.length || 3);
  const [shape, setShape] = useState(sets.length ? shapeOf(sets[0]) : "gaussian");
  const [forAll, setForAll] = useState(false);
  const isAnyLocked = useSession(({ committed, locks }) =>
    ["inputs", "outputs"].some((side) =>
      Array.from(committed[side].keys(), Number).some((index) => lockOn([side, index], locks)),
    ),
  );

  async function spread() {
    const before = outputSetCount();
    const details = forAll
      ? { kind: "spread_all_sets" }
      : { kind: "spread_sets", ...place, interpolate: true };
    const whose = forAll ? "every variable" : variable.name;
    await edit({ ...details, count, shape }, `Spread the sets of ${whose}`);
    close();
    const added = outputSetCount() - before;
    if (!forAll && place.side === "inputs" && added > 0) {
      offerUndo(
        `The interpolated rules needed ${counted(added, "new output set")} between the old ones. ` +
          "To have fewer, spread the output's sets last.",
      );
    }
  }
  const counts = [...new Set([count, ...SET_COUNTS])].sort((a, b) => a - b);
  return h(
    Fragment,
    null,
    h(
      "div",
      { className: "row bottom" },
      h(Choice, {
        caption: "Sets",
        value: count,
        options: counts.map((number) => [number, number]),
        onChoose: setCount,
      }),
      h(Choice, {
        className: "grow",
        caption: "Shape",
        value: shape,
        options: SHAPES,
        onChoose: setShape,
      }),
      h(
        Mantine.Button,
        { variant: "light", onClick: () => spread().catch(notifyError) },
        "Spread evenly",
      ),
    ),
    sets.length > 0 &&
      !isAnyLocked &&
      h(Mantine.Checkbox, {
        label: "Spread every variable alike",
        checked: forAll,
        onChange: () => setForAll(!forAll),
      }),
  );
}
