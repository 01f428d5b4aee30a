import { span } from "../core/numbers.mjs";
import { classes, h, useId } from "../core/react.mjs";
import Axes, { uprightTicks } from "../plots/Axes.mjs";
import { placeOf, Readout, useHover } from "../plots/hover.mjs";
import { linear, tickText } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";

const MARGIN = { top: 6, right: 12, bottom: 38, bare: 22 };

function logarithmic(domain, pixels) {
  const exponents = linear(domain.map(Math.log10), pixels);
  const scale = (value) => exponents(Math.log10(value));
  return Object.assign(scale, { domain, pixels, invert: (at) => 10 ** exponents.invert(at) });
}

function logarithmicTicks([low, high]) {
  const decades = Math.log10(high / low);
  const factors = decades > 3 ? [1] : decades > 1.5 ? [1, 3] : [1, 2, 5];
  const values = [];
  for (
    let power = Math.floor(Math.log10(low));
    10 ** power <= high;
    power += Math.ceil(decades / 6)
  )
    values.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  const inside = values.filter((value) => value >= low && value <= high);
  return {
    values: inside,
    margin: 26 + 6.5 * Math.max(1, ...inside.map((v) => tickText(v).length)),
  };
}

/**
 * Axes around what `children(x, y)` draws. `describe(place, x, y)` gives the lines of text to show
 * under the pointer, and `onPick(place, x, y)` hears clicks.
 */
export default function Chart({ label, across, up, log, describe, onPick, className, children }) {
  const [frame, { width, height }] = useSize();
  const clip = useId();
  const floor = height - (across.title ? MARGIN.bottom : MARGIN.bare);
  // Short charts still get three or so values on their axis.
  const yAxis = log ? logarithmicTicks(up.range) : uprightTicks(up.range, Math.max(floor, 150));
  const x = linear(across.range, [Math.max(yAxis.margin, up.margin ?? 0), width - MARGIN.right]);
  const y = (log ? logarithmic : linear)(up.range, [floor, MARGIN.top]);
  const [place, listeners] = useHover(x, y);
  const lines = place && describe?.(place, x, y);
  const box = { x: x.pixels[0], y: MARGIN.top, width: span(x.pixels), height: floor - MARGIN.top };
  return h(
    "div",
    {
      className: classes("plot", "chart", onPick && "pickable", className),
      ref: frame,
      onClick: onPick && ((event) => onPick(placeOf(event), x, y)),
      ...listeners,
    },
    box.width > 0 &&
      box.height > 0 &&
      h(
        "svg",
        { width, height, role: "img", "aria-label": label },
        h("clipPath", { id: clip }, h("rect", box)),
        h(Axes, { x, y, xTitle: across.title, yTitle: up.title, yTicks: yAxis.values }),
        h("g", { clipPath: `url("#${clip}")` }, children(x, y)),
      ),
    lines && h(Readout, { place, width, lines }),
  );
}
