import { valueText } from "../categories/values.mjs";
import { labelText } from "../classes/outlines.mjs";
import Regions from "../classes/Regions.mjs";
import RowDots from "../classes/RowDots.mjs";
import { clamp, short, span } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Axes, { uprightTicks } from "../plots/Axes.mjs";
import Clipped from "../plots/Clipped.mjs";
import { Readout, useHover } from "../plots/hover.mjs";
import Marks from "../plots/Marks.mjs";
import { extentOf } from "../plots/painting.mjs";
import { part } from "../plots/parts.mjs";
import { PointGround, PointLine } from "../plots/point.mjs";
import { runs } from "../plots/runs.mjs";
import { inputScale, linear, pathThrough, titleOf } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";
import { useZoom, useZoomGestures } from "../plots/zoom.mjs";
import ZoomButtons from "../plots/ZoomButtons.mjs";
import Fading from "./Fading.mjs";

const MARGIN = { top: 8, right: 14, bottom: 38 };
const MOST_ZOOM = 20;

/** The output along one input, with its type-reduced band, over any classes' regions. */
export default function Slice({ surface }) {
  const { design, request, axes, values, left, right, winners, clearance } = surface;
  const [input, output] = [design.inputs[request.axes[0]], design.outputs[request.output]];
  const here = useSession((state) => state.inference?.outputs[request.output] ?? null);
  const value = useSession((state) => state.point[request.axes[0]]);
  const isFitted = useSession((state) => Boolean(state.committed.data));
  const [frame, { width, height }] = useSize();
  const zoom = useZoom(`${input.name} ${input.range}`, [input.range], { most: MOST_ZOOM });
  const [[first, last]] = zoom.domains;
  const isShown = (_, index) =>
    (axes[0][index + 1] ?? axes[0][index]) > first && (axes[0][index - 1] ?? axes[0][index]) < last;
  // Zoomed in, the upright axis fits the part that is shown, unless that is level.
  const close = extentOf([values, left, right].map((series) => series.filter(isShown)));
  const fitsClose = zoom.isZoomed && span(close) > 1e-6 * span(output.range);
  const domain = fitsClose ? close : extentOf([values, left, right], output.range);
  const yAxis = uprightTicks(domain, height - MARGIN.top - MARGIN.bottom);
  const x = inputScale({ ...input, range: [first, last] }, [yAxis.margin, width - MARGIN.right]);
  const y = linear(domain, [height - MARGIN.bottom, MARGIN.top]);
  const [place, listeners] = useHover(x, y);
  const gestures = useZoomGestures(frame, zoom, input.categories ? [] : [x]);

  // Nothing lies between categories, so each is a level stretch of its own.
  const sides = input.categories ? [-0.4, 0.4] : [0];
  const pieces = (series) =>
    runs(series, (each) => each !== null).flatMap((run) =>
      input.categories ? run.map((index) => [index]) : [run],
    );
  const along = (run, series) =>
    run.flatMap((index) => sides.map((side) => [x(axes[0][index] + side), y(series[index])]));
  const band = pieces(left).map(
    (run) => `${pathThrough([...along(run, left), ...along(run, right).toReversed()])}z`,
  );
  const line = pieces(values).map((run) => pathThrough(along(run, values)));
  function hatch(run) {
    const [from, to] = [axes[0][run[0]] + sides[0], axes[0][run.at(-1)] + sides.at(-1)].map(
      x.pinned,
    );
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
    const share = (x.invert(place.x) - input.range[0]) / span(input.range);
    const index = clamp(Math.round(share * (values.length - 1)), 0, values.length - 1);
    const cause = surface.undefined?.[index] ? "A formula is undefined" : "No rule fires";
    const lines = [
      h(
        "strong",
        null,
        values[index] === null ? cause : `${output.name} = ${short(values[index], 4)}`,
      ),
      left[index] !== right[index] && `[${short(left[index], 4)}, ${short(right[index], 4)}]`,
      winners && labelText(design, winners[index], clearance[index]),
      `${input.name} = ${valueText(input, axes[0][index])}`,
    ];
    return h(Readout, { place, width, lines });
  }

  const hasRoom = span(x.pixels) > 0 && span(y.pixels) < 0;
  return h(
    "div",
    { className: "plot slice", ref: frame, ...listeners, ...gestures },
    hasRoom &&
      [surface.no_rule_fired, surface.undefined ?? []]
        .flatMap((flags) => runs(flags, Boolean))
        .map(hatch),
    hasRoom &&
      h(
        "svg",
        { width, height, role: "group", "aria-label": `${output.name} along ${input.name}` },
        winners && h(Regions, { surface, x, y }),
        h(Axes, { x, y, xTitle: titleOf(input), yTitle: titleOf(output), yTicks: yAxis.values }),
        h(
          Clipped,
          { x, y },
          h("path", {
            className: "band",
            d: band.join(""),
            "data-testid": "slice-band",
            ...part("interval"),
          }),
          h("path", { className: "curve", d: line.join(""), ...part("curve") }),
        ),
        isFitted && h(Fading, { axes: request.axes, x, y }),
        winners && h(RowDots, { axes: request.axes, output: request.output, x, y }),
        h(Marks, {
          axes: request.axes,
          x,
          y,
          atPoint: true,
          output: design.classifier?.target ?? output.name,
        }),
        h(PointGround, { axes: request.axes, x, y }),
        h(PointLine, { input: request.axes[0], x, y, label: `${input.name} on the slice` }),
        here !== null &&
          (!zoom.isZoomed || x(value) === x.pinned(value)) &&
          h("circle", { className: "here", cx: x.pinned(value), cy: y.pinned(here), r: 5 }),
      ),
    !input.categories && h(ZoomButtons, { zoom, name: "the slice", focus: () => [value] }),
    place && readout(),
  );
}
