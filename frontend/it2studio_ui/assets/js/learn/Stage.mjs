import Panel from "../controls/Panel.mjs";
import { ApiError, call, latestWins } from "../core/api.mjs";
import Live from "../core/Live.mjs";
import { Fragment, h, useEffect, useMemo, useRef, useState } from "../core/react.mjs";
import { getState, watch } from "../core/state.mjs";
import OutputValues from "../output/OutputValues.mjs";
import ResultBar, { useIsStacked } from "../output/ResultBar.mjs";
import { part } from "../plots/parts.mjs";
import { linkWords } from "./links.mjs";
import { PANELS } from "./panels.mjs";

/** The step's readings, asked for again whenever the design, the point or the weights move. */
function useReadings(route, shares, wanted) {
  const [outcome, setOutcome] = useState({ readings: [] });
  const latest = useRef();
  latest.current = shares;
  const refresh = useMemo(() => {
    const ask = async () => {
      const { design, point, scratch } = getState();
      // A lesson's design is taken away just before its step is.
      if (!design || (wanted === "lent" && !scratch)) return;
      try {
        setOutcome(
          await call("POST", `${route}/readings`, { design, point, answer: latest.current }),
        );
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        setOutcome({ readings: [], problem: error.message });
      }
    };
    return wanted ? latestWins(ask) : () => {};
  }, [route]);
  useEffect(() => watch(["design", "point"], refresh), [refresh]);
  useEffect(() => void refresh(), [refresh, shares]);
  return outcome;
}

function Readings({ readings, problem }) {
  return h(
    Panel,
    { title: "Readings", className: "readings" },
    problem && h("p", { className: "field-problem" }, problem),
    h(
      "dl",
      null,
      readings.map(({ label, text }) =>
        h("div", { key: label, ...part(label) }, h("dt", null, label), h("dd", null, text)),
      ),
    ),
  );
}

/** The columns of panels that a step asks for. Under the text, its numbers stay in sight in a bar. */
export default function Stage({ step, route, shares, seed, note }) {
  const element = useRef(null);
  useEffect(() => linkWords(element.current.closest(".lesson")), []);
  const shown = step.show.flat();
  const reads = shown.some((name) => ["readings", "weights", "search"].includes(name));
  const outcome = useReadings(route, shares, reads && (step.design ? "lent" : "own"));
  function panel(name) {
    if (name === "readings") return h(Readings, { key: name, ...outcome });
    const [module, props = { step, route, shares, seed, note, ...outcome }] = PANELS[name];
    return h(Live, { key: name, module, ...props });
  }
  const hasValues = shown.includes("output") || shown.includes("value");
  const hasBar = useIsStacked() && (hasValues || shown.includes("readings"));
  const result = h(
    Fragment,
    null,
    hasValues && h(OutputValues),
    shown.includes("readings") && panel("readings"),
  );
  const column = (names, key) => {
    const kept = names.filter((name) => !hasBar || !["readings", "value"].includes(name));
    return kept.length > 0 && h("div", { key, className: "column" }, kept.map(panel));
  };
  return h(
    "div",
    { className: "stage-and-result", ref: element },
    h(
      ResultBar,
      { shown: hasBar, result },
      h(
        "div",
        { className: "stage" },
        shown.includes("output") && h(Live, { module: "analysis/Marker" }),
        step.show.map(column),
      ),
    ),
  );
}
