import ExplainDialog from "../analysis/ExplainDialog.mjs";
import { Swatch } from "../charts/series.mjs";
import Dialog from "../controls/Dialog.mjs";
import Panel from "../controls/Panel.mjs";
import { movePoint } from "../core/editing.mjs";
import { span } from "../core/numbers.mjs";
import { classes, h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Remarks, { problemItems } from "../exchange/Remarks.mjs";
import Metrics from "./Metrics.mjs";
import ResponseChart from "./ResponseChart.mjs";

const GAINS = ["Kp", "Ki", "Kd"];
const MOST_MAGNIFICATION = 1000;

function faultsIn({ responses }, controllers) {
  function flag(word, applies) {
    const found = controllers.filter(([key]) => responses[key] && applies(responses[key].metrics));
    const labels = found.map(([, , label]) => label).join(", ");
    return labels && `${word}: ${found.length < controllers.length ? labels : "all"}`;
  }
  return [
    flag("Unstable", ({ unstable, fault }) => unstable && !fault),
    flag("Stopped", ({ fault }) => fault),
    responses.design.metrics.unanswered && "At times no rule fires",
  ].filter(Boolean);
}

/** Every scenario's responses, with the chosen one's control signal, gains and metrics. */
export default function ResponsesPanel(props) {
  const { plant, scenario: chosen, choose, controllers, zoom, setZoom } = props;
  const { design, scenarios, warnings = [], error } = useSession((state) => state.responses) ?? {};
  const isOutdated = useSession((state) => state.serverAway) || Boolean(error);
  const isBehind = useSession((state) => !state.dragging && state.design !== design);
  const [hidden, setHidden] = useState([]);
  const [point, setPoint] = useState(null);
  const [isExporting, setExporting] = useState(false);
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
  function chart(scenario, title, signal, more) {
    const index = scenarios.indexOf(scenario);
    function onRange(range) {
      const magnification = scenario.time.at(-1) / span(range);
      choose(index);
      if (magnification < MOST_MAGNIFICATION)
        setZoom({ name: scenario.name, range, magnification });
    }
    return h(ResponseChart, {
      key: title,
      scenario,
      controllers: drawn,
      signal,
      title,
      brief: true,
      range: zoom?.name === scenario.name ? zoom.range : null,
      onMoment: (moment) => explain(index, moment),
      onRange,
      ...more,
    });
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
          h("span", { key: fault, className: "flag" }, fault),
        ),
      ),
      chart(scenario, plant.output, ({ output }) => output, {
        brief: scenarios.length > 4 || Boolean(scenario.responses.design.gains),
        withSetPoint: true,
      }),
    );
  }
  const strip = (title, ...charts) =>
    h(
      "div",
      { className: "control-signal" },
      h("strong", null, `${title} in ${current.name}`),
      h("div", null, ...charts),
    );
  const gainChart = (name, at) => chart(current, name, ({ gains }) => gains?.map((row) => row[at]));
  const link = (text, onClick) =>
    h(Mantine.Button, { variant: "subtle", size: "compact-xs", onClick }, text);
  const faults = controllers.flatMap(([key, , label]) => {
    const fault = current?.responses[key]?.metrics.fault;
    return fault ? [[label, "danger", fault, current.name]] : [];
  });
  return h(
    Panel,
    {
      title: `${plant.output} over time (s)`,
      className: classes("responses-panel", (isOutdated || isBehind) && "stale"),
      actions: h("span", { className: "row" }, controllers.map(toggle)),
      foot:
        scenarios &&
        h(
          "div",
          { className: "row" },
          isOutdated
            ? h("span", { className: "flag" }, "Out of date")
            : h("span", { className: "aside" }, "Drag across a plot to zoom. Click to explain."),
          h("span", { className: "grow" }),
          zoom && link("Reset the zoom", () => setZoom(null)),
          link("Figures and tables…", () => setExporting(true)),
        ),
    },
    error && h(Remarks, { items: problemItems(error), role: "alert" }),
    h(Remarks, {
      items: [...faults.slice(0, 1), ...warnings.map((text) => ["Note", "warning", text])],
    }),
    !scenarios &&
      !error &&
      h("div", { className: "empty-state" }, h(Mantine.Loader, { size: "sm" })),
    scenarios && h("div", { className: "responses" }, scenarios.map(card)),
    current &&
      strip(
        plant.control,
        chart(current, plant.control, ({ control }) => control),
      ),
    current?.responses.design.gains && strip("Scheduled gains", ...GAINS.map(gainChart)),
    current && h(Metrics, { scenario: current, controllers }),
    point && h(ExplainDialog, { design, point, onClose: () => setPoint(null) }),
    isExporting &&
      h(
        Dialog,
        { title: "Figures and tables", width: 1000, onClose: () => setExporting(false) },
        props.exports,
      ),
  );
}
