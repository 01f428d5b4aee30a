// @ts-check
import Figures from "../charts/Figures.mjs";
import { figure, Swatch } from "../charts/series.mjs";
import { h } from "../core/react.mjs";
import { useIsAsWideAs } from "../output/ResultBar.mjs";

const METRICS = {
  rise_time: "Rise s",
  overshoot: "Overshoot %",
  settling_time: "Settling s",
  iae: "IAE",
  ise: "ISE",
  itae: "ITAE",
  effort: "Effort",
};

/**
 * One scenario's metrics, with the best of each in bold. On a phone each has a row, not a column.
 * @param {{ scenario: any, controllers: string[][] }} props
 */
export default function Metrics({ scenario: { name, responses }, controllers }) {
  const isWide = useIsAsWideAs(560);
  const shown = controllers.filter(([key]) => responses[key]);
  const calm = shown.map(([key]) => responses[key].metrics).filter(({ unstable }) => !unstable);
  const byController = shown.map(([key, look, label]) => {
    const { metrics } = responses[key];
    /** @param {string} metric */
    function cell(metric) {
      const text = figure(
        metric === "overshoot" ? metrics[metric] && +metrics[metric].toFixed(1) : metrics[metric],
      );
      const isBest =
        calm.length > 1 &&
        !metrics.unstable &&
        metrics[metric] !== null &&
        calm.every((other) => other === metrics || (other[metric] ?? Infinity) > metrics[metric]);
      return isBest ? h("strong", null, text) : text;
    }
    return [h("span", null, h(Swatch, { kind: look }), label), ...Object.keys(METRICS).map(cell)];
  });
  const table = [[name, ...Object.values(METRICS)], ...byController];
  const [headings, ...rows] = isWide ? table : table[0].map((_, at) => table.map((row) => row[at]));
  return h(Figures, {
    label: `Metrics of ${name}`,
    headings,
    rows: rows.map((cells) => ({ cells })),
  });
}
