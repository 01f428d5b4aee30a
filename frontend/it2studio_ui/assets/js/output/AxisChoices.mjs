import { valueText } from "../categories/values.mjs";
import Choice from "../controls/Choice.mjs";
import { changeView } from "../core/editing.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

const MOST_HELD_NAMED = 4;

function Held({ inputs, shown }) {
  const point = useSession((state) => state.point);
  const held = inputs.flatMap((input, index) =>
    shown.includes(index) ? [] : `${input.name} = ${valueText(input, point[index])}`,
  );
  const text = held.length > MOST_HELD_NAMED ? `${held.length} other inputs` : held.join(", ");
  return h("span", { className: "aside grow", title: held.join(", ") }, `holding ${text}`);
}

/** Chooses the `count` inputs that are on the axes, where there are more; the rest are held. */
export default function AxisChoices({ count = 2 }) {
  const inputs = useSession((state) => state.committed.inputs);
  const axes = useSession((state) => state.view.axes);
  if (inputs.length <= count) return null;
  const options = inputs.map(({ name }, index) => [index, name]);
  // Choosing the other axis's input swaps the two.
  const choose = (axis) => (input) =>
    changeView({
      axes:
        axes.includes(input) && axes[axis] !== input ? axes.toReversed() : axes.with(axis, input),
    });
  const choice = (axis, label) =>
    h(Choice, { label, value: axes[axis], options, onChoose: choose(axis) });
  return h(
    "div",
    { className: "row axis-choices" },
    choice(0, "Input across"),
    count > 1 && "by",
    count > 1 && choice(1, "Input up"),
    h(Held, { inputs, shown: axes.slice(0, count) }),
  );
}
