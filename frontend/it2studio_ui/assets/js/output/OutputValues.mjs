import Label from "../classes/Label.mjs";
import { reading, short, span } from "../core/numbers.mjs";
import { classes, createContext, h, useContext } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { part } from "../plots/parts.mjs";
import { calibrationFlag, useCalibration } from "./calibration.mjs";
import FarFlag from "./FarFlag.mjs";

/** True where ResultBar shows the outputs, and the panels leave them out. */
export const UnderResultBar = createContext(false);

function IntervalBar({ range, left, right, value }) {
  const domain = [Math.min(range[0], left, value), Math.max(range[1], right, value)];
  const percent = (at) => (100 * (at - domain[0])) / span(domain);
  return h(
    "div",
    { className: "row interval-bar grow", "aria-hidden": true },
    short(domain[0], 4),
    h(
      "span",
      { className: "track grow" },
      h("span", {
        className: "interval",
        style: { left: `${percent(left)}%`, width: `${percent(right) - percent(left)}%` },
      }),
      h("span", { className: "crisp", style: { left: `${percent(value)}%` } }),
    ),
    short(domain[1], 4),
  );
}

function WhyNoValue({ name, inference, isDefault }) {
  const rules = useSession((state) => state.committed.rules);
  const fires = rules.some(
    (rule, number) => Object.hasOwn(rule.then, name) && inference.firing[number]?.[1] > 0,
  );
  const cause = fires ? "the samples miss its sets" : "no rule fires";
  return h("span", { className: "flag" }, isDefault ? `default: ${cause}` : `${cause} here`);
}

function OutputValue({ output, index, inference, flagsFar, calibration }) {
  const { name, unit, range } = output;
  const [value, left, right] = ["outputs", "left", "right"].map(
    (key) => inference?.[key][index] ?? null,
  );
  const silent = inference?.no_rule_fired[index];
  const culprit = inference?.undefined_rules?.[index]?.[0];
  const missing = silent ? "none" : culprit === undefined ? "…" : "undefined";
  const text = value !== null ? reading(value, range) : missing;
  const interval =
    left !== right &&
    h(
      "span",
      {
        className: "aside",
        title: "Type-reduced interval",
        "data-testid": "output-interval",
        ...part("interval"),
      },
      `[${reading(left, range)}, ${reading(right, range)}]`,
    );
  return h(
    "div",
    { className: "output-value" },
    h(
      "div",
      { className: "row wraps" },
      h("span", { className: "output-name", title: name }, name),
      "=",
      h(
        "output",
        {
          "aria-label": name,
          "aria-live": "off",
          ...part("output"),
          "data-testid": index === 0 ? "crisp-output" : undefined,
        },
        text,
      ),
      unit && h("span", { className: "aside" }, unit),
      silent && h(WhyNoValue, { name, inference, isDefault: value !== null }),
      culprit !== undefined &&
        h("span", { className: "flag" }, `rule ${culprit + 1}'s formula has no value here`),
      calibration?.outputs.includes(index)
        ? h("span", { className: "row calibration" }, calibrationFlag(calibration), interval)
        : interval,
    ),
    // The flag takes its room from the bar, so that nothing moves under a drag of the point.
    h(
      "div",
      { className: "row" },
      value === null
        ? h("div", { className: "interval-bar grow" })
        : h(IntervalBar, { range, value, left: left ?? value, right: right ?? value }),
      flagsFar && h(FarFlag),
    ),
  );
}

/** Each output's crisp value and type-reduced interval at the input point, or `only` one's, or the label. */
export default function OutputValues({ only }) {
  return useContext(UnderResultBar) ? null : h(Values, { only });
}

function Values({ only }) {
  const outputs = useSession((state) => state.committed.outputs);
  const inference = useSession((state) => state.inference);
  const isFitted = useSession((state) => Boolean(state.committed.data));
  const classifies = useSession((state) => Boolean(state.committed.classifier));
  const calibration = useCalibration();
  const stale = useSession((state) => state.serverAway);
  if (classifies) return h(Label);
  return h(
    "div",
    {
      className: classes("output-values", outputs.length > 1 && "several", stale && "stale"),
      tabIndex: outputs.length > 3 ? 0 : undefined,
    },
    outputs.map(
      (output, index) =>
        (only ?? index) === index &&
        h(OutputValue, {
          key: index,
          output,
          index,
          inference,
          calibration,
          flagsFar: isFitted && index === (only ?? 0),
        }),
    ),
  );
}
