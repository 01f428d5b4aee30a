import Panel from "../controls/Panel.mjs";
import { h } from "../core/react.mjs";
import OutputChoice from "../output/OutputChoice.mjs";
import OutputValues from "../output/OutputValues.mjs";
import Calculation from "./Calculation.mjs";
import { useSettled } from "../core/settled.mjs";

/** The calculation for the session's design at its input point. */
export default function Explain() {
  const { design, point, view } = useSettled();
  return h(
    Panel,
    {
      title: "From the inputs to the output",
      className: "explain",
      actions: h(
        "span",
        { className: "row" },
        !design.classifier && h(OutputChoice, { label: "Output explained" }),
        h(OutputValues, { only: view.output }),
      ),
    },
    h(Calculation, { design, point, output: view.output }),
  );
}
