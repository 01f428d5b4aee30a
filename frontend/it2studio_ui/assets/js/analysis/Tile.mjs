import { inBands } from "../categories/values.mjs";
import { span } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Axes, { uprightTicks } from "../plots/Axes.mjs";
import HeatMap from "../plots/HeatMap.mjs";
import { Readout, useHover } from "../plots/hover.mjs";
import { PointGround, PointLine, PointMarker } from "../plots/point.mjs";
import { inputScale, linear, pathThrough, titleOf } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";
import { figure } from "./math.mjs";

/** What stands in for a map when there is one input. */
function Curve({ values: given, across, title, domain, describe }) {
  const values = inBands(given, across);
  const [frame, { width, height }] = useSize();
  const shown = span(domain) > 0 ? domain : [domain[0] - 1, domain[0] + 1];
  const yAxis = uprightTicks(shown, height - 46);
  const [x, y] = [inputScale(across, [yAxis.margin, width - 14]), linear(shown, [height - 38, 8])];
  const [place, listeners] = useHover(x, y);
  const at = (index) => x.pixels[0] + (span(x.pixels) * index) / (values.length - 1);
  const value =
    place && values[Math.round(((place.x - x.pixels[0]) / span(x.pixels)) * (values.length - 1))];
  return h(
    "div",
    { className: "plot slice", ref: frame, ...listeners },
    span(x.pixels) > 0 &&
      h(
        "svg",
        { width, height, role: "group", "aria-label": `${title} along ${across.name}` },
        h(Axes, { x, y, xTitle: titleOf(across), yTitle: title, yTicks: yAxis.values }),
        h("path", {
          className: "curve",
          d: pathThrough(
            values.map((each, index) => (each === null ? null : [at(index), y(each)])),
          ),
        }),
        h(PointGround, { axes: [0], x, y }),
        h(PointLine, { input: 0, x, y, label: `${across.name} on this plot` }),
      ),
    place && h(Readout, { place, width, lines: [describe?.({ value }) ?? figure(value)] }),
  );
}

/** A captioned map over the axes that were `asked` for, with the input point shared by all. */
export default function Tile({ asked: { design, axes }, heading, note, ...map }) {
  // The reply may be about inputs that have just been removed.
  const isCurrent = useSession((state) => state.design.inputs.length === design.inputs.length);
  const [across, up] = axes.map((input) => design.inputs[input]);
  const overlay = (x, y) => h(PointMarker, { axes, x, y });
  return h(
    "figure",
    { className: "tile" },
    h(
      "figcaption",
      null,
      h("strong", { title: heading }, heading),
      h("span", { className: "aside", title: note }, note),
    ),
    isCurrent && (up ? h(HeatMap, { across, up, overlay, ...map }) : h(Curve, { across, ...map })),
  );
}
