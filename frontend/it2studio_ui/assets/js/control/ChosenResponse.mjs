// @ts-check
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import ResponseChart from "./ResponseChart.mjs";

/**
 * The chosen scenario's response, small enough to stay over the sets on a narrow screen.
 * @param {{ plant: { output: string }, scenario: number, controllers: string[][] }} props
 */
export default function ChosenResponse({ plant, scenario: chosen, controllers }) {
  const scenario = useSession((state) => state.responses?.scenarios?.[chosen]);
  const signal = (/** @type {{ output: number[] }} */ { output }) => output;
  const look = { title: plant.output, brief: true, withSetPoint: true };
  return h(
    "div",
    { className: "control-signal" },
    scenario && h("strong", null, `${plant.output} in ${scenario.name}`),
    scenario && h("div", null, h(ResponseChart, { scenario, controllers, signal, ...look })),
  );
}
