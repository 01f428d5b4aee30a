import Figures from "../charts/Figures.mjs";
import { figure, Swatch } from "../charts/series.mjs";
import Panel from "../controls/Panel.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import Remarks from "../exchange/Remarks.mjs";
import Outcome from "../jobs/Outcome.mjs";

const GAINS = ["kind", "error_input", "error_gain", "rate_gain", "output_gain", "integral_gain"];

/** The tuned sets, rules and gains, on the plant and in the scenarios that the design has now. */
function merge(open, tuned) {
  const gains = Object.fromEntries(GAINS.map((name) => [name, tuned.control.loop[name]]));
  const control = {
    ...open.control,
    loop: { ...open.control.loop, ...gains },
    pid: tuned.control.pid,
  };
  return { ...tuned, name: open.name, description: open.description, control };
}

function Costs({ result: { controllers, criterion } }) {
  function cell(costs) {
    if (!costs) return "–";
    const ends = [Math.min(...costs.seeds), Math.max(...costs.seeds)].map((cost) => figure(cost));
    const pieces = (...parts) => h("span", { className: "pieces" }, ...parts);
    const aside = (text) => h("span", { className: "aside" }, text);
    return pieces(
      figure(costs.median),
      ends[0] !== ends[1] && pieces(aside(` (${ends[0]} to`), aside(` ${ends[1]})`)),
    );
  }
  const rows = Object.entries(controllers).map(([kind, { label, tuning, unseen }]) => ({
    cells: [h("span", null, h(Swatch, { kind }), label), cell(tuning), cell(unseen)],
  }));
  const headings = [
    `Median ${criterion.toUpperCase()} of the seeds`,
    "Tuning scenarios",
    "Unseen scenarios",
  ];
  return h(Figures, { label: "Costs", headings, rows });
}

export default function TuningResult({ job, rival, setRival, onBack, progress }) {
  const { result } = job;
  const [chosen, setChosen] = useState(null);
  const kind = chosen ?? result?.recommended;
  const back = h(
    Mantine.Button,
    { variant: "subtle", size: "compact-xs", onClick: onBack },
    "Settings and past runs",
  );
  const finished = () =>
    h(
      Fragment,
      null,
      h(Outcome, {
        job,
        decision: result.decision,
        kind,
        onKind: setChosen,
        path: "/control",
        merge,
      }),
      h(Costs, { result }),
      h(Remarks, {
        items: [
          ...result.findings.map((text) => ["Finding", "plain", text]),
          ...result.warnings.map((text) => ["Warning", "warning", text]),
        ],
      }),
      h(Mantine.Checkbox, {
        size: "xs",
        label: "Show this tuned type-1 beside the design, in Responses and Robustness",
        checked: Boolean(rival),
        onChange: () => setRival(rival ? null : result.models.t1.design),
      }),
    );
  return h(
    Panel,
    { title: job.title, actions: back, className: "tuning-result" },
    result && finished(),
    progress,
  );
}
