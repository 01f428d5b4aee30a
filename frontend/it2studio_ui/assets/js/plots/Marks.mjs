import { own } from "../core/objects.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { part } from "./parts.mjs";

const interval = (mark) => mark.between ?? [mark.at, mark.at];

/**
 * Gaps and jumps on a plot whose axes are the inputs `axes` (one or two indices). A mark holds
 * within the boxes of other inputs that its `where` lists. With `atPoint`, the inputs that are
 * not on an axis are held at the point, and marks that do not hold there are left out.
 * `output` is the name of the only output whose marks are wanted.
 */
export default function Marks({ axes, x, y, atPoint = false, output }) {
  const marks = useSession((state) => state.marks);
  const inputs = useSession((state) => state.design.inputs);
  const point = useSession((state) => (atPoint && state.marks.length ? state.point : null));

  function draw([mark, box]) {
    const extents = inputs.map(({ name, range, categories }) => {
      const [low, high] = name === mark.input ? interval(mark) : (own(box, name) ?? range);
      return categories ? [low - 0.5, high + 0.5] : [low, high];
    });
    const onAxis = axes.some((input) => inputs[input].name === mark.input);
    const holds = ([low, high], input) =>
      axes.includes(input) || !point || (low <= point[input] && point[input] <= high);
    if (!onAxis || !extents.every(holds)) return null;
    const [left, right] = extents[axes[0]].map(x.pinned);
    const [bottom, top] = axes.length > 1 ? extents[axes[1]].map(y.pinned) : y.pixels;
    const isLine = left === right || bottom === top;
    const d = isLine
      ? `M${left} ${bottom}L${right} ${top}`
      : `M${left} ${bottom}H${right}V${top}H${left}z`;
    return h("path", {
      key: mark.kind + d,
      d,
      className: `mark ${mark.kind}`,
      "data-testid": `${mark.kind}-mark`,
      ...part(mark.kind),
    });
  }
  const drawn = marks.filter((mark) => output === undefined || mark.output === output);
  // Boxes that differ only in inputs which are not shown would be drawn over each other.
  const paths = drawn.flatMap((mark) => mark.where.map((box) => [mark, box])).map(draw);
  return h("g", { "aria-hidden": true }, [
    ...new Map(paths.filter(Boolean).map((path) => [path.key, path])).values(),
  ]);
}
