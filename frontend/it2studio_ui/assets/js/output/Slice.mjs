import { clamp, short, span } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Axes, { uprightTicks } from "../plots/Axes.mjs";
import { Readout, useHover } from "../plots/hover.mjs";
import Marks from "../plots/Marks.mjs";
import { extentOf } from "../plots/painting.mjs";
import { PointGround, PointLine } from "../plots/point.mjs";
import { linear, pathThrough, titleOf } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";

const MARGIN = { top: 8, right: 14, bottom: 38 };

/** The runs of consecutive indices at which `test(value)` holds. */
function runs(values, test) {
  const found = [];
  values.forEach((value, index) => {
    if (!test(value)) return;
    if (found.at(-1)?.at(-1) === index - 1) found.at(-1).push(index);
    else found.push([index]);
  });
  return found;
}

/** The output along one input, with its type-reduced band. */
export default function Slice({ surface }) {
  const { design, request, axes, values, left, right } = surface;
  const [input, output] = [design.inputs[request.axes[0]], design.outputs[request.output]];
  const here = useSession((state) => state.inference?.outputs[request.output] ?? null);
  const value = useSession((state) => state.point[request.axes[0]]);
  const [frame, { width, height }] = useSize();
  const domain = extentOf([values, left, right], output.range);
  const yAxis = uprightTicks(domain, height - MARGIN.top - MARGIN.bottom);
  const x = linear(input.range, [yAxis.margin, width - MARGIN.right]);
  const y = linear(domain, [height - MARGIN.bottom, MARGIN.top]);
  const [place, listeners] = useHover(x, y);

  const along = (series) => (index) => [x(axes[0][index]), y(series[index])];
  const band = runs(left, (end) => end !== null).map(
    (run) => `${pathThrough([...run.map(along(left)), ...run.toReversed().map(along(right))])}z`,
  );
  const line = runs(values, (crisp) => crisp !== null).map((run) =>
    pathThrough(run.map(along(values))),
  );
  function hatch(run) {
    const [from, to] = [x(axes[0][run[0]]), x(axes[0][run.at(-1)])];
    return h("div", {
      key: run[0],
      className: "hatched",
      style: {
        left: from,
        width: Math.max(to - from, 1),
        top: MARGIN.top,
        height: -span(y.pixels),
      },
    });
  }
  function readout() {
    const index = clamp(
      Math.round(((place.x - x.pixels[0]) / span(x.pixels)) * (values.length - 1)),
      0,
      values.length - 1,
    );
    const lines = [
      h(
        "strong",
        null,
        values[index] === null ? "No rule fires" : `${output.name} = ${short(values[index], 4)}`,
      ),
      left[index] !== right[index] && `[${short(left[index], 4)}, ${short(right[index], 4)}]`,
      `${input.name} = ${short(axes[0][index], 4)}`,
    ];
    return h(Readout, { place, width, lines });
  }

  const hasRoom = span(x.pixels) > 0 && span(y.pixels) < 0;
  return h(
    "div",
    { className: "plot slice", ref: frame, ...listeners },
    hasRoom && runs(surface.no_rule_fired, Boolean).map(hatch),
    hasRoom &&
      h(
        "svg",
        { width, height, role: "group", "aria-label": `${output.name} along ${input.name}` },
        h(Axes, { x, y, xTitle: titleOf(input), yTitle: titleOf(output), yTicks: yAxis.values }),
        h("path", { className: "band", d: band.join(""), "data-testid": "slice-band" }),
        h("path", { className: "curve", d: line.join("") }),
        h(Marks, { axes: request.axes, x, y, atPoint: true, output: output.name }),
        h(PointGround, { axes: request.axes, x, y }),
        h(PointLine, { input: request.axes[0], x, y, label: `${input.name} on the slice` }),
        here !== null &&
          h("circle", { className: "here", cx: x.pinned(value), cy: y.pinned(here), r: 5 }),
      ),
    place && readout(),
  );
}
