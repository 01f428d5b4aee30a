import { h } from "../core/react.mjs";
import Axes from "../plots/Axes.mjs";
import { linear, titleOf } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";
import Footprint from "../sets/Footprint.mjs";

/** One variable's sets now, in colour, with the outlines that they had before. */
export default function SetsOverlay({ before, after }) {
  const [frame, { width, height }] = useSize();
  const ends = [...before.range, ...after.range];
  const x = linear([Math.min(...ends), Math.max(...ends)], [44, width - 14]);
  const y = linear([0, 1], [height - 38, 8]);
  const footprints = ({ sets = [] }, className) =>
    sets.map((set, index) => h(Footprint, { key: index, set, index, x, y, className }));
  return h(
    "div",
    { className: "plot sets-overlay", ref: frame },
    width > 60 &&
      h(
        "svg",
        { width, height, role: "img", "aria-label": `Sets of ${after.name}, then and now` },
        h(Axes, { x, y, yTicks: [0, 0.5, 1], xTitle: titleOf(after), yTitle: "grade" }),
        footprints(before, "earlier"),
        footprints(after),
      ),
  );
}
