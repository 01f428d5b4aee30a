import NumberField from "../controls/NumberField.mjs";
import Panel from "../controls/Panel.mjs";
import { h, Mantine } from "../core/react.mjs";
import { fieldsOver, Folded, Pair } from "../jobs/settings.mjs";
import { proposing } from "./fields.mjs";

const LAWS = {
  pid: "Control = output gain × U + integral gain × ∫U dt.",
  pi: "Control = integral gain × ∫U dt.",
  pd: "Control = output gain × U.",
};

function Limits({ limits, plant }) {
  const end = (at, caption) =>
    h(NumberField, {
      caption,
      value: limits[at],
      onCommit: (value) => proposing(["loop", "limits"], "Change the loop")(at, value),
    });
  const unit = plant.control.match(/ \(.*\)/)?.[0] ?? "";
  return h(Pair, null, end(0, `Least${unit}`), end(1, `Most${unit}`));
}

export default function LoopForm({ design, plant }) {
  const { loop, pid = {} } = design.control;
  const set = proposing(["loop"], "Change the loop");
  const { choice, number, check } = fieldsOver(loop, set);
  const ofPid = fieldsOver(pid, proposing(["pid"], "Change the PID")).number;
  const kind = loop.kind ?? "pid";
  const hasRate = design.inputs.length > 1;
  return h(
    Panel,
    { title: "Loop" },
    h(
      Pair,
      null,
      choice("kind", "Fuzzy controller", [
        ["pid", "PID type"],
        ["pi", "PI type"],
        ["pd", "PD type"],
      ]),
      number("sample_time", "Sample time (s)"),
      number("error_gain", "Error gain", "1"),
      hasRate && number("rate_gain", "Rate gain", "1"),
      kind !== "pi" && number("output_gain", "Output gain", "1"),
      kind !== "pd" && number("integral_gain", "Integral gain", "1"),
    ),
    h(
      "p",
      { className: "why" },
      `The design turns the scaled error${hasRate ? " and its rate" : ""} into U. ${LAWS[kind]}`,
    ),
    h(Mantine.Checkbox, {
      size: "xs",
      label: "The actuator has limits",
      checked: Boolean(loop.limits),
      onChange: () => set("limits", loop.limits ? undefined : [-10, 10]),
    }),
    loop.limits && h(Limits, { limits: loop.limits, plant }),
    loop.limits && check("anti_windup", "Anti-windup", true),
    h(
      "fieldset",
      { className: "group" },
      h("legend", null, "The ordinary PID to compare with"),
      h(
        "div",
        { className: "row top" },
        ofPid("proportional", "Proportional", "1"),
        ofPid("integral", "Integral", "0"),
        ofPid("derivative", "Derivative", "0"),
      ),
    ),
    h(
      Folded,
      { title: "Expert settings" },
      h(
        Pair,
        null,
        number("derivative_filter", "Rate filter (rad/s)", "none"),
        choice("derivative_of", "Rate of", [
          ["measurement", "The measurement"],
          ["error", "The error"],
        ]),
        hasRate &&
          choice(
            "error_input",
            "The error goes to",
            design.inputs.map(({ name }, index) => [index, name]),
          ),
      ),
    ),
  );
}
