import Choice from "../controls/Choice.mjs";
import { changeView } from "../core/editing.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** Chooses the output that the grid and the surface show, where there are several. */
export default function OutputChoice({ label }) {
  const outputs = useSession((state) => state.committed.outputs);
  const value = useSession((state) => state.view.output);
  if (outputs.length < 2) return null;
  const options = outputs.map(({ name }, index) => [index, name]);
  return h(Choice, {
    className: "output-choice",
    label,
    value,
    options,
    onChoose: (output) => changeView({ output }),
  });
}
