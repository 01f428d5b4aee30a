// @ts-check
import Choice from "../controls/Choice.mjs";
import { edit, offerUndo } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** @import { Variable } from "./handleKinds.mjs" */

/**
 * Copies some of a variable's `sets`, or else all of them, to another variable.
 * @param {{ place: { side: string, variable: number }, sets?: number[], close: () => void }} props
 */
export default function CopySets({ place: { side, variable }, sets, close }) {
  /** @type {Record<string, Variable[]>} */
  const design = useSession((state) => state.committed);
  const [chosen, setChosen] = useState(0);
  const source = design[side][variable];
  const targets = ["inputs", "outputs"]
    .flatMap((to) => design[to].map((each, index) => ({ each, to_side: to, to_variable: index })))
    .filter(({ each }) => each !== source && !each.categories);
  const some = sets && sets.length < source.sets.length ? sets : undefined;
  const what = !some ? "all the sets" : some.length > 1 ? counted(some.length, "set") : "this set";

  if (!targets.length) return null;

  async function copy() {
    const { each, ...target } = targets[chosen];
    const details = { kind: "copy_sets", side, variable, sets: some, ...target };
    await edit(details, `Copy sets to ${each.name}`, {});
    close();
    offerUndo(
      `Copied ${counted((some ?? source.sets).length, "set")} of ${source.name} to ${each.name}.`,
    );
  }
  return h(
    "div",
    { className: "stack" },
    h(
      "div",
      { className: "row bottom" },
      h(Choice, {
        className: "grow",
        caption: `Copy ${what} to`,
        value: chosen,
        options: targets.map(({ each }, index) => [index, each.name]),
        onChoose: setChosen,
      }),
      h(Mantine.Button, { variant: "light", onClick: () => copy().catch(notifyError) }, "Copy"),
    ),
    h(
      "p",
      { className: "why" },
      some
        ? "Rescaled to its range. A set of the same name is replaced."
        : "Rescaled to its range, in place of its own. Its rules follow.",
    ),
  );
}
