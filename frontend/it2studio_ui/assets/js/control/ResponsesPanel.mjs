import ExplainDialog from "../analysis/ExplainDialog.mjs";
import Figures from "../charts/Figures.mjs";
import { figure, Swatch } from "../charts/series.mjs";
import Panel from "../controls/Panel.mjs";
import { movePoint } from "../core/editing.mjs";
import { classes, h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Remarks, { problemItems } from "../exchange/Remarks.mjs";
import ResponseChart from "./ResponseChart.mjs";

const METRICS = {
  rise_time: "Rise s",
  overshoot: "Overshoot %",
  settling_time: "Settling s",
  iae: "IAE",
  ise: "ISE",
  itae: "ITAE",
  effort: "Effort",
};

function Metrics({ scenario: { name, responses }, controllers }) {
  const shown = controllers.filter(([key]) => responses[key]);
  const calm = shown.map(([key]) => responses[key].metrics).filter(({ unstable }) => !unstable);
  const rows = shown.map(([key, look, label]) => {
    const { metrics } = responses[key];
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

function faultsIn({ responses }, controllers) {
  const having = (fault) =>
    controllers.filter(([key]) => responses[key]?.metrics[fault]).map(([, , label]) => label);
  return [
    having("unstable").length && `Unstable: ${having("unstable").join(", ")}`,
    responses.design.metrics.unanswered && "At times no rule fires",
  ].filter(Boolean);
}

/** Every scenario's responses, with the chosen one's control signal and metrics. */
export default function ResponsesPanel({ plant, scenario: chosen, choose, controllers }) {
  const { design, scenarios, error } = useSession((state) => state.responses) ?? {};
  const stale = useSession((state) => state.serverAway) || Boolean(error);
  const [hidden, setHidden] = useState([]);
  const [point, setPoint] = useState(null);
  const drawn = controllers.filter(([key]) => !hidden.includes(key));
  const current = scenarios?.[Math.min(chosen, scenarios.length - 1)];

  function explain(index, moment) {
    const { inputs } = scenarios[index].responses.design;
    choose(index);
    movePoint(
      inputs[moment].map((value, at) =>
        Math.min(Math.max(value, design.inputs[at].range[0]), design.inputs[at].range[1]),
      ),
    );
    setPoint([...inputs[moment]]);
  }
  function toggle([key, look, label]) {
    const onClick = () =>
      setHidden(hidden.includes(key) ? hidden.filter((each) => each !== key) : [...hidden, key]);
    return h(
      "button",
      {
        key,
        type: "button",
        className: "key-toggle",
        "aria-pressed": !hidden.includes(key),
        onClick,
      },
      h(Swatch, { kind: look }),
      label,
    );
  }
  function card(scenario, index) {
    const isUnseen = design.control.scenarios[index].role === "unseen";
    return h(
      "div",
      {
        key: index,
        className: classes("response", scenario === current && "chosen"),
        "data-testid": "response",
      },
      h(
        "button",
        { type: "button", "aria-pressed": scenario === current, onClick: () => choose(index) },
        h("strong", null, scenario.name),
        isUnseen && h("span", { className: "aside" }, "unseen"),
        faultsIn(scenario, controllers).map((fault) =>
          h("span", { key: fault, className: "flag", title: fault }, fault),
        ),
      ),
      h(ResponseChart, {
        scenario,
        controllers: drawn,
        signal: "output",
        title: plant.output,
        brief: scenarios.length > 4,
        onMoment: (moment) => explain(index, moment),
      }),
    );
  }
  return h(
    Panel,
    {
      title: `${plant.output} over time (s)`,
      className: classes("responses-panel", stale && "stale"),
      actions: h(
        "span",
        { className: "row" },
        stale && scenarios
          ? h("span", { className: "flag" }, "Out of date")
          : h("span", { className: "aside" }, "Click to explain"),
        controllers.map(toggle),
      ),
    },
    error && h(Remarks, { items: problemItems(error), role: "alert" }),
    !scenarios &&
      !error &&
      h("div", { className: "empty-state" }, h(Mantine.Loader, { size: "sm" })),
    scenarios && h("div", { className: "responses" }, scenarios.map(card)),
    current &&
      h(
        "div",
        { className: "control-signal" },
        h("strong", null, `${plant.control} in ${current.name}`),
        h(ResponseChart, {
          scenario: current,
          controllers: drawn,
          signal: "control",
          title: plant.control,
          brief: true,
          onMoment: (moment) => explain(scenarios.indexOf(current), moment),
        }),
      ),
    current && h(Metrics, { scenario: current, controllers }),
    point && h(ExplainDialog, { design, point, onClose: () => setPoint(null) }),
  );
}
