import ExplainDialog from "../analysis/ExplainDialog.mjs";
import Figures from "../charts/Figures.mjs";
import { figure } from "../charts/series.mjs";
import Panel from "../controls/Panel.mjs";
import { h, useState } from "../core/react.mjs";

/** The test rows with the largest errors. Each opens the explanation of its inference. */
export default function WorstRows({ result, model }) {
  const [point, setPoint] = useState(null);
  const rows = model.worst.map(({ line, inputs, actual, predicted }) => ({
    className: "pickable",
    onClick: () => setPoint([...inputs]),
    cells: [
      h(
        "button",
        { type: "button", className: "link", "aria-label": `Explain line ${line}` },
        line,
      ),
      figure(actual),
      predicted === null ? "no rule fires" : figure(predicted),
      h("strong", null, predicted === null ? "–" : figure(actual - predicted, 3)),
      ...inputs.map((value) => figure(value)),
    ],
  }));
  const headings = ["Line", "Actual", "Predicted", "Error", ...result.inputs];
  return h(
    Panel,
    {
      title: "Worst test rows",
      className: "whole-width",
      actions: h("span", { className: "aside" }, "Click one to see how it was inferred"),
    },
    h(Figures, { label: "The rows with the largest errors", headings, rows }),
    point &&
      h(ExplainDialog, { design: model.tested_design, point, onClose: () => setPoint(null) }),
  );
}
