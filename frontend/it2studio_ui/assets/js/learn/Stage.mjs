import Panel from "../controls/Panel.mjs";
import Live from "../core/Live.mjs";
import { Fragment, h, useEffect, useMemo, useRef } from "../core/react.mjs";
import { setState, useSession } from "../core/state.mjs";
import OutputValues from "../output/OutputValues.mjs";
import ResultBar, { useIsStacked } from "../output/ResultBar.mjs";
import { part } from "../plots/parts.mjs";
import { useFollowing } from "./following.mjs";
import { linkWords } from "./links.mjs";
import { PANELS } from "./panels.mjs";

// A whole class drags at once. The handle follows every frame, and the firing every other.
const DRAG_REST_MS = 30;

/** The step's readings, asked for again whenever the design, the point or the weights move. */
function useReadings(route, answer, wanted) {
  const design = useSession((state) => wanted && state.design);
  const point = useSession((state) => wanted && state.point);
  const { reply, error } = useFollowing(
    `${route}/readings`,
    design ? { design, point, answer } : null,
  );
  return { readings: reply?.readings ?? [], problem: error?.message };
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
export default function Stage(given) {
  const { step, route } = given;
  useEffect(() => {
    setState({ dragRestMs: DRAG_REST_MS });
    return () => setState({ dragRestMs: 0 });
  }, []);
  const element = useRef(null);
  useEffect(() => linkWords(element.current.closest(".lesson")), []);
  const shown = step.show.flat();
  const weighed = useSession((state) => shown.includes("weights") && state.design.rules.length);
  const shares = useMemo(
    () => given.shares ?? (weighed ? Array(weighed).fill(0.5) : null),
    [given.shares, weighed],
  );
  const reads = shown.some((name) => ["readings", "weights", "search"].includes(name));
  const outcome = useReadings(route, shares, reads);
  function panel(name) {
    if (name === "readings") return h(Readings, { key: name, ...outcome });
    const [, kind, number] = /^(.+?)(?: ([\d.]+))?$/.exec(name);
    const withheld = step.answer === "number" && !given.isDone;
    const [module, props = { ...given, ...outcome, shares, number: Number(number), withheld }] =
      PANELS[kind];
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
