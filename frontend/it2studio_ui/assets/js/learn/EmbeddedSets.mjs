import Panel from "../controls/Panel.mjs";
import { span } from "../core/numbers.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Axes from "../plots/Axes.mjs";
import { linear, pathThrough, titleOf } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";
import Footprint from "../sets/Footprint.mjs";
import { gradesAt } from "../sets/shapes.mjs";

const SAMPLES = 160;
const MOST_SHOWN = 6;

/** A random wander between the lower function (0) and the upper one (1), over [0, 1]. */
function wander() {
  const [level, pace, phase] = [Math.random(), 4 + 30 * Math.random(), 7 * Math.random()];
  return (along) => level + Math.min(level, 1 - level) * Math.sin(pace * along + phase);
}

/** The first input's first set, with embedded sets drawn inside its footprint. */
export default function EmbeddedSets() {
  const input = useSession((state) => state.design.inputs[0]);
  const value = useSession((state) => state.point[0]);
  const [curves, setCurves] = useState(() => [wander()]);
  const [frame, { width, height }] = useSize();
  const x = linear(input.range, [52, width - 16]);
  const y = linear([0, 1], [height - 42, 12]);
  const [set] = input.sets;

  const outline = (shareAt) =>
    pathThrough(
      Array.from({ length: SAMPLES + 1 }, (_, step) => {
        const at = input.range[0] + (step / SAMPLES) * span(input.range);
        const grades = gradesAt(set, at);
        return [x(at), y(grades[0] + shareAt(step / SAMPLES) * span(grades))];
      }),
    );
  const another = () => setCurves([...curves, wander()].slice(-MOST_SHOWN));
  return h(
    Panel,
    {
      title: `Embedded sets of ${set.name}`,
      className: "embedded",
      actions: h(Mantine.Button, { variant: "light", onClick: another }, "Draw another"),
    },
    h(
      "div",
      { className: "plot", ref: frame },
      height > 100 &&
        h(
          "svg",
          {
            width,
            height,
            role: "img",
            "aria-label": `Curves inside the footprint of ${set.name}`,
          },
          h(Axes, { x, y, xTitle: titleOf(input), yTitle: "grade" }),
          h(Footprint, { set, index: 0, x, y }),
          h("path", { className: "plumb", d: `M${x(value)} ${y(0)}V${y(1)}` }),
          curves.map((curve, key) => h("path", { key, className: "inside", d: outline(curve) })),
        ),
    ),
  );
}
