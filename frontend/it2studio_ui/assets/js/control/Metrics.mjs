// @ts-check
import Figures from "../charts/Figures.mjs";
import { figure, Swatch } from "../charts/series.mjs";
import { h } from "../core/react.mjs";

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
 * One scenario's metrics, with the best of each in bold.
 * @param {{ scenario: any, controllers: string[][] }} props
 */
export default function Metrics({ scenario: { name, responses }, controllers }) {
  const shown = controllers.filter(([key]) => responses[key]);
  const calm = shown.map(([key]) => responses[key].metrics).filter(({ unstable }) => !unstable);
  const rows = shown.map(([key, look, label]) => {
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
    return {
      cells: [h("span", null, h(Swatch, { kind: look }), label), ...Object.keys(METRICS).map(cell)],
    };
  });
  return h(Figures, {
    label: `Metrics of ${name}`,
    headings: [name, ...Object.values(METRICS)],
    rows,
  });
}
