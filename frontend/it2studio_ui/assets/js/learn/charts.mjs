// The two kinds of picture that an experiment returns.
import { short, span } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import Axes from "../plots/Axes.mjs";
import { setColour } from "../plots/colours.mjs";
import { Readout, useHover } from "../plots/hover.mjs";
import { linear, pathThrough } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";

function padded(values) {
  const range = [Math.min(...values), Math.max(...values)];
  const rim = span(range) / 20 || 1;
  return [range[0] - rim, range[1] + rim];
}

function Chart({ title, legend, across, up, axes, readout, draw }) {
  const [frame, { width, height }] = useSize();
  const x = linear(across, [52, width - 16]);
  const y = linear(up, [height - 40, 8]);
  const [place, listeners] = useHover(x, y);
  return h(
    "figure",
    { className: "lesson-chart" },
    h("figcaption", { className: "row" }, h("strong", { className: "grow" }, title), legend),
    h(
      "div",
      { className: "plot", ref: frame, ...listeners },
      height > 60 &&
        h(
          "svg",
          { width, height, role: "img", "aria-label": title },
          h(Axes, { x, y, ...axes }),
          draw(x, y),
        ),
      place && h(Readout, { place, width, lines: readout(x.invert(place.x)) }),
    ),
  );
}

/** Named lines. The first, which the others aim at, is dashed. */
export function Lines({ title, x_title, y_title, x: xs, lines }) {
  const named = Object.entries(lines);
  const look = (index) => ({
    className: index ? "series" : "series aim",
    style: setColour(index - 1 + 8),
  });
  function readout(at) {
    const row = Math.max(
      xs.findIndex((value) => value >= at),
      0,
    );
    const values = named.map(([name, ys]) => `${name}: ${short(ys[row], 3)}`);
    return [h("strong", null, `${x_title} = ${short(xs[row], 3)}`), ...values];
  }
  return h(Chart, {
    title,
    legend: named.map(([name], index) => h("span", { key: name, ...look(index) }, name)),
    across: [xs[0], xs.at(-1)],
    up: padded(Object.values(lines).flat()),
    axes: { xTitle: x_title, yTitle: y_title },
    readout,
    draw: (x, y) =>
      named.map(([name, ys], index) =>
        h("path", {
          key: name,
          ...look(index),
          d: pathThrough(ys.map((value, row) => [x(xs[row]), y(value)])),
        }),
      ),
  });
}

/** A dot for each value, in rows so that few overlap, and a line at `mark`. */
export function Spread({ title, x_title, values, mark, mark_title }) {
  const rowOf = (index) => 0.08 + 0.74 * ((index * 0.618) % 1);
  return h(Chart, {
    title,
    across: padded([...values, mark]),
    up: [0, 1],
    axes: { xTitle: x_title, yTicks: [] },
    readout: (at) => [`${values.filter((value) => value < at).length} below ${short(at, 3)}`],
    draw: (x, y) => [
      ...values.map((value, key) =>
        h("circle", {
          key,
          className: "dot",
          style: setColour(1),
          cx: x(value),
          cy: y(rowOf(key)),
          r: 3.5,
        }),
      ),
      h("path", {
        key: "mark",
        className: "series",
        style: setColour(0),
        d: `M${x(mark)} ${y(0)}V${y(1)}`,
      }),
      h("text", { key: "name", x: x(mark) + 6, y: y(1) + 11 }, mark_title),
    ],
  });
}
