import Figures from "../charts/Figures.mjs";
import { figure } from "../charts/series.mjs";
import Panel from "../controls/Panel.mjs";
import { counted } from "../core/numbers.mjs";
import { Fragment, h, useState } from "../core/react.mjs";
import Remarks from "../exchange/Remarks.mjs";
import Outcome from "../jobs/Outcome.mjs";
import SetsPreview from "../jobs/SetsPreview.mjs";
import { PredictedAgainstActual, Residuals } from "./Predictions.mjs";
import WorstRows from "./WorstRows.mjs";

function Scores({ result: { scores, verdict, test_rows: tested } }) {
  const rows = Object.values(scores).map(({ label, rmse, r_squared: explained, parameters }) => ({
    cells: [label, figure(rmse), explained.toFixed(explained > 0.999 ? 5 : 3), parameters],
  }));
  const blocks = verdict?.block > 1 ? `, in blocks of ${verdict.block} rows` : "";
  return h(
    "div",
    { className: "stack" },
    h(Figures, {
      label: "Scores",
      headings: [`On ${counted(tested, "unseen row")}`, "RMSE", "R²", "Parameters"],
      rows,
    }),
    verdict &&
      h(
        "p",
        { className: "why" },
        `Type-2's gain in RMSE: ${figure(verdict.gain, 2)} `,
        `(95% interval ${figure(verdict.low, 2)} to ${figure(verdict.high, 2)}${blocks}).`,
      ),
  );
}

/** One fit: its progress while it runs, then its verdict and how its designs do. */
export default function FitResult({ job, progress }) {
  const { result } = job;
  const [chosen, setChosen] = useState(null);
  const kind = chosen ?? result?.recommended;
  const model = result?.models[kind];
  const chart = (title, content) => h(Panel, { title, className: "chart-panel" }, content);
  const notes = result?.notes.map((note) => ["Note", "plain", note]);

  return h(
    "div",
    { className: `fit-result scrolls ${result ? "finished" : ""}` },
    result &&
      h(
        Panel,
        { title: job.title, className: "whole-width" },
        h(
          "div",
          { className: "fit-summary" },
          h(
            Outcome,
            { job, decision: result.verdict?.decision, kind, onKind: setChosen },
            h(Remarks, { items: notes }),
          ),
          h(Scores, { result }),
        ),
      ),
    // It keeps its place when the result comes, and so its zoom.
    h(Panel, { title: result ? "Convergence" : job.title }, progress),
    result &&
      h(
        Fragment,
        null,
        chart("Predicted against actual", h(PredictedAgainstActual, { result, model, kind })),
        chart("Residuals", h(Residuals, { result, model, kind })),
        h(
          Panel,
          {
            title: "Sets",
            className: "whole-width",
            actions: h("span", { className: "aside" }, counted(model.design.rules.length, "rule")),
          },
          h(SetsPreview, { design: model.design }),
        ),
        h(WorstRows, { result, model }),
      ),
  );
}
