// @ts-check
import { Fragment, h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import Axes from "../../plots/Axes.mjs";
import { part } from "../../plots/parts.mjs";
import { PointGround } from "../../plots/point.mjs";
import { linear, titleOf } from "../../plots/scale.mjs";
import { gradesAt } from "../../sets/shapes.mjs";
import { AnnotatedSets, label, outline, Picture } from "./drawing.mjs";
import ReadOff, { GradeMarks } from "./ReadOff.mjs";

/** @import { Room } from "./drawing.mjs" */

/** The first set as a switch would have it: on where it fits more than half. @param {Room} props */
function Crisp({ x: whole, y: above, size }) {
  const input = useSession((state) => state.design.inputs[0]);
  const value = useSession((state) => state.point[0]);
  const [set] = input.sets;
  const pixels = input.range.map(whole.pinned);
  const x = linear(pixels.map(whole.invert), pixels);
  const y = linear([0, 1], [size.height - 40, above(0) + 76]);
  const isOn = (/** @type {number} */ at) => Number(gradesAt(set, at)[1] > 0.5);
  const edge = outline(x, y, isOn);
  const at = whole.pinned(value);
  const mark = { grades: [isOn(value)], text: `${set.name} ${isOn(value)}`, props: {} };
  return h(
    Fragment,
    null,
    h(Axes, { x: whole, y, xTitle: titleOf(input), yTitle: "grade", yTicks: [0, 1] }),
    h(
      "g",
      { className: "crisp-set", ...part("crisp") },
      label(`A switch's “${set.name}”: all or nothing`, whole.pixels[0], y(1) - 20),
      h("path", { className: "area", d: `${edge}V${y(0)}H${x.pixels[0]}z` }),
      h("path", { className: "stroke", d: edge }),
      h("path", { className: "at-point", d: `M${at} ${y(0)}V${y(1)}` }),
      h(GradeMarks, { at, x: whole, y, marks: [mark] }),
    ),
    h(PointGround, { axes: [0], x: whole, y }),
  );
}

/** The first input's sets with their grades read off, over a crisp set. */
export default function CrispAndFuzzy() {
  const draw = (/** @type {Room} */ room) => h(Fragment, null, h(ReadOff, room), h(Crisp, room));
  return h(
    Picture,
    { title: "Words with soft edges", className: "still" },
    h(AnnotatedSets, { share: 0.64, draw }),
  );
}
