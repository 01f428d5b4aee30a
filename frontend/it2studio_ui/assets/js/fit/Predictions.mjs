// The test rows as dots.
import Chart from "../charts/Chart.mjs";
import { curve, figure, rangeAround } from "../charts/series.mjs";
import { h } from "../core/react.mjs";

function Dots({ result, model, kind, xs, ys, guide, ...chart }) {
  const rows = [...ys.keys()].filter((row) => model.predicted[row] !== null);

  function describe(place, x, y) {
    const away = (row) => Math.hypot(x(xs[row]) - place.x, y(ys[row]) - place.y);
    const row = rows.reduce((best, each) => (away(each) < away(best) ? each : best), rows[0]);
    if (!(away(row) < 20)) return null;
    const values = [
      `Actual ${figure(result.actual[row])}`,
      `Predicted ${figure(model.predicted[row])}`,
    ];
    return [h("strong", null, `Line ${result.lines[row]}`), ...values];
  }
  return h(Chart, { ...chart, describe }, (x, y) => [
    curve("wanted", x.domain, x.domain.map(guide), x, y),
    h("path", {
      key: "dots",
      className: `dots ${kind}`,
      d: rows.map((row) => `M${x(xs[row]).toFixed(1)} ${y(ys[row]).toFixed(1)}h0`).join(""),
    }),
  ]);
}

export function PredictedAgainstActual(props) {
  const [{ actual, target }, { predicted }] = [props.result, props.model];
  const range = rangeAround([actual, predicted]);
  return h(Dots, {
    ...props,
    label: "Predicted against actual values on the test rows",
    across: { title: `Actual ${target}`, range },
    up: { title: "Predicted", range },
    xs: actual,
    ys: predicted,
    guide: (value) => value,
  });
}

/** Against time for a series, where runs of like errors matter; otherwise against the prediction. */
export function Residuals(props) {
  const [{ actual, target, series, lines }, { predicted }] = [props.result, props.model];
  const residuals = predicted.map((value, row) => (value === null ? null : actual[row] - value));
  const xs = series ? lines : predicted;
  return h(Dots, {
    ...props,
    label: "Residuals on the test rows",
    across: {
      title: series ? "Line of the table" : `Predicted ${target}`,
      range: rangeAround([xs]),
    },
    up: { title: "Actual − predicted", range: rangeAround([residuals, residuals.map((r) => -r)]) },
    xs,
    ys: residuals,
    guide: () => 0,
  });
}
