// The two kinds of picture that an experiment returns.
import Chart from "../charts/Chart.mjs";
import { nearestIndex, rangeAround } from "../charts/series.mjs";
import { short } from "../core/numbers.mjs";
import { classes, h } from "../core/react.mjs";
import { setColour } from "../plots/colours.mjs";
import { pathThrough } from "../plots/scale.mjs";

const figure = (title, legend, chart) =>
  h(
    "figure",
    { className: "lesson-chart" },
    h("figcaption", { className: "row" }, h("strong", { className: "grow" }, title), legend),
    chart,
  );

/** Named lines. The first, which the others aim at, is dashed. */
export function Lines({ title, x_title, y_title, x: xs, lines }) {
  const named = Object.entries(lines);
  const look = (index) => ({
    className: classes("trace", !index && "aim"),
    style: setColour(Math.max(index - 1, 0)),
  });
  function describe(place, x) {
    const row = nearestIndex(xs, x.invert(place.x));
    const values = named.map(([name, ys]) => `${name}: ${short(ys[row], 3)}`);
    return [h("strong", null, `${x_title} = ${short(xs[row], 3)}`), ...values];
  }
  const across = { title: x_title, range: [xs[0], xs.at(-1)] };
  const up = { title: y_title, range: rangeAround(Object.values(lines)) };
  const draw = (x, y) =>
    named.map(([key, ys], index) =>
      h("path", {
        key,
        ...look(index),
        d: pathThrough(ys.map((value, row) => [x(xs[row]), y(value)])),
      }),
    );
  const legend = named.map(([name], index) => h("span", { key: name, ...look(index) }, name));
  return figure(title, legend, h(Chart, { label: title, across, up, describe }, draw));
}

/** A dot for each value, in the order of their making, and a line at `mark`. */
export function Spread({ title, x_title, values, mark, mark_title }) {
  const across = { title: x_title, range: rangeAround([values, [mark]]) };
  const up = { title: "copy", range: [-0.03 * values.length, 1.15 * values.length] };
  function describe(place, x) {
    const at = x.invert(place.x);
    return [`${values.filter((value) => value < at).length} below ${short(at, 3)}`];
  }
  const draw = (x, y) => [
    ...values.map((value, key) =>
      h("circle", { key, style: setColour(0), cx: x(value), cy: y(key + 1), r: 3.5 }),
    ),
    h("path", {
      key: "mark",
      className: "trace",
      style: setColour(1),
      d: `M${x(mark)} ${y.pixels.join("V")}`,
    }),
    h(
      "text",
      { key: "name", className: "line-name", x: x(mark) + 6, y: y.pixels[1] + 11 },
      mark_title,
    ),
  ];
  return figure(title, null, h(Chart, { label: title, across, up, describe }, draw));
}
