import Chart from "../charts/Chart.mjs";
import { figure, nearestIndex, Swatch } from "../charts/series.mjs";
import Choice from "../controls/Choice.mjs";
import NumberField from "../controls/NumberField.mjs";
import Panel from "../controls/Panel.mjs";
import { call, patiently } from "../core/api.mjs";
import { short } from "../core/numbers.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import Remarks, { problemItems } from "../exchange/Remarks.mjs";
import { captionOf, valueOf } from "./fields.mjs";

const FIRST_AXES = {
  transfer_function: ["gain", "dead_time"],
  coupled_tanks: ["coupling", "dead_time"],
  dc_motor: ["inertia", "dead_time"],
  pendulum: ["half_length", "dead_time"],
};

/** A span around the plant's own value; for a value of 0, one that suits the scenario's length. */
function usualAxis(design, quantity) {
  const value = valueOf(design, quantity);
  const { duration } = design.control.scenarios[0];
  const fromZero = quantity.name === "dead_time" ? duration / 25 : 1;
  const ends = value ? [value / 4, 3 * value].sort((a, b) => a - b) : [0, fromZero];
  const [low, high] = ends.map((end) => Number(short(end, 2)));
  return {
    quantity: quantity.name,
    low,
    high: quantity.unit === "rad" ? Math.min(high, 1.5) : high,
  };
}

function WinnerMap({ reply: { axes, controllers: grids, titles }, controllers, own }) {
  const shown = controllers.filter(([key]) => grids[key]);
  const [columns, rows] = axes;
  const half = (values) => (values[1] - values[0]) / 2;
  const [across, up] = axes.map((values, at) => ({
    title: titles[at],
    range: [values[0] - half(values), values.at(-1) + half(values)],
  }));

  function cell(row, column, x, y) {
    const cost = ([key]) => grids[key].cost[row][column];
    const isCalm = ([key]) => !grids[key].unstable[row][column];
    const [winner] = shown.filter(isCalm).sort((a, b) => cost(a) - cost(b));
    const [left, top] = [x(columns[column] - half(columns)), y(rows[row] + half(rows))];
    const [width, height] = [x(columns[1]) - x(columns[0]), y(rows[0]) - y(rows[1])];
    // Each controller has a place of its own in the cell, so that colour is not the only sign.
    const cross = (controller, place) => {
      const [cx, cy] = [left + (width * (place + 1)) / (shown.length + 1), top + height / 2];
      const d = `M${cx - 3} ${cy - 3}l6 6m0 -6l-6 6`;
      return (
        !isCalm(controller) && h("path", { key: place, className: `cross ${controller[1]}`, d })
      );
    };
    return h(
      "g",
      { key: `${row} ${column}` },
      h("rect", { className: `map-cell ${winner?.[1] ?? "none"}`, x: left, y: top, width, height }),
      shown.map(cross),
    );
  }
  function describe(place, x, y) {
    const [column, row] = [
      nearestIndex(columns, x.invert(place.x)),
      nearestIndex(rows, y.invert(place.y)),
    ];
    const result = ([key, , label]) =>
      `${label}: ${grids[key].unstable[row][column] ? "unstable" : `ITAE ${figure(grids[key].cost[row][column])}`}`;
    const where = [columns[column], rows[row]].map((value, at) =>
      h("strong", null, `${titles[at]} = ${short(value, 3)}`),
    );
    return [...where, ...shown.map(result)];
  }
  return h(
    "div",
    { className: "chart-with-key", "data-testid": "robustness" },
    h(Chart, { label: "Where each controller wins", across, up, describe }, (x, y) => [
      ...rows.flatMap((_, row) => columns.map((_, column) => cell(row, column, x, y))),
      h("circle", { key: "own", className: "own-plant", cx: x(own[0]), cy: y(own[1]), r: 6 }),
    ]),
    h(
      "div",
      { className: "chart-key" },
      shown.map(([key, look, label]) =>
        h("span", { key }, h(Swatch, { kind: `${look} area` }), `${label} wins`),
      ),
      h("span", null, "× unstable, in that controller's colour"),
      h("span", null, "○ this scenario"),
    ),
  );
}

/** Which controller has the least ITAE, and which are unstable, as two of the plant's numbers vary. */
export default function Robustness({ design, plant, scenario, choose, controllers, t1 }) {
  const named = (name) => plant.quantities.find((each) => each.name === name);
  const [axes, setAxes] = useState(() =>
    FIRST_AXES[plant.kind].map((name) => usualAxis(design, named(name))),
  );
  const { scenarios } = design.control;
  const { reply, error, waiting } = useReply(async () => {
    const body = { design, t1, axes, scenario, controllers: controllers.map(([name]) => name) };
    const grids = await patiently(() => call("POST", "/control/robustness", body));
    return { ...grids, titles: axes.map(({ quantity }) => captionOf(named(quantity))) };
  }, [design, t1, axes, scenario]);

  function axisFields(axis, at) {
    const set = (changed) => setAxes(axes.with(at, changed));
    const end = (key, caption) =>
      h(NumberField, {
        caption,
        className: "narrow",
        value: axis[key],
        onCommit: (value) => set({ ...axis, [key]: value }),
      });
    const options = plant.quantities.map(({ name, title }) => [
      name,
      title,
      name === axes[1 - at].quantity,
    ]);
    return h(
      "div",
      { key: at, className: "row top grow" },
      h(Choice, {
        caption: at ? "Up" : "Across",
        className: "grow",
        value: axis.quantity,
        options,
        onChoose: (name) => set(usualAxis(design, named(name))),
      }),
      end("low", "From"),
      end("high", "To"),
    );
  }
  const own = axes.map(
    ({ quantity }) => scenarios[scenario].plant?.[quantity] ?? valueOf(design, named(quantity)),
  );
  return h(
    Panel,
    {
      title: "Who wins as the plant changes",
      className: "robustness",
      actions: h(
        "span",
        { className: "row" },
        waiting && h(Mantine.Loader, { size: 14 }),
        h(Choice, {
          label: "Scenario of the map",
          value: scenario,
          options: scenarios.map(({ name }, at) => [at, name]),
          onChoose: choose,
        }),
      ),
    },
    h("div", { className: "row top map-axes" }, axes.map(axisFields)),
    error && h(Remarks, { items: problemItems(error), role: "alert" }),
    reply && h(WinnerMap, { reply, controllers, own }),
  );
}
