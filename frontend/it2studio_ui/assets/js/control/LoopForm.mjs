import Choice from "../controls/Choice.mjs";
import { fieldsOver, Folded, Group, Pair, SHOWN_DIGITS } from "../controls/fields.mjs";
import Locked, { lockedField, LockMark } from "../controls/Locked.mjs";
import NumberField from "../controls/NumberField.mjs";
import Panel from "../controls/Panel.mjs";
import { propose } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Remarks from "../exchange/Remarks.mjs";
import { proposing } from "./fields.mjs";
import { suggestLoop } from "./suggesting.mjs";
import { firstSchedule, Inputs, Schedule, SIGNALS, signalsOf } from "./Wiring.mjs";

const KINDS = [
  ["pid", "PID type"],
  ["pi", "PI type"],
  ["pd", "PD type"],
  ["gain_scheduling", "Gain scheduling"],
];
const LAWS = {
  pid: "output gain × U + integral gain × ∫U dt",
  pi: "integral gain × ∫U dt",
  pd: "output gain × U",
};

function Limits({ limits, plant }) {
  const end = (at, caption) =>
    h(NumberField, {
      caption,
      value: limits[at],
      digits: SHOWN_DIGITS,
      onCommit: (value) => proposing(["loop", "limits"], "Change the loop")(at, value),
    });
  const unit = plant.control.match(/ \(.*\)/)?.[0] ?? "";
  return h(Pair, null, end(0, `Least${unit}`), end(1, `Most${unit}`));
}

function Suggest({ plant }) {
  const [busy, setBusy] = useState(false);
  async function onClick() {
    setBusy(true);
    await suggestLoop({ plant }, "Suggest a loop").catch(notifyError);
    setBusy(false);
  }
  const button = { variant: "subtle", size: "compact-xs", loading: busy, onClick };
  return h(Mantine.Button, button, "Replace with a suggested loop");
}

export default function LoopForm({ design, plant }) {
  const { loop, pid = {} } = design.control;
  const warnings = useSession((state) => state.responses?.warnings) ?? [];
  const set = proposing(["loop"], "Change the loop");
  const { choice, number, check } = fieldsOver(loop, set);
  const ofPid = fieldsOver(pid, proposing(["pid"], "Change the PID")).number;
  const lock = useLock("control", "loop");
  const lockOnRig = useLock("control", "loop", "sample_time");
  const kind = loop.kind ?? "pid";
  const schedules = kind === "gain_scheduling";

  function changeKind(chosen) {
    const schedule = loop.schedule ?? (chosen in LAWS ? undefined : firstSchedule(design));
    return propose(["control", "loop"], { ...loop, kind: chosen, schedule }, "Change the loop");
  }
  const outputs = design.outputs.map(({ name }) => [name, name]);
  const direct = () =>
    h(
      Group,
      { title: "Out of the design" },
      h(
        Pair,
        null,
        kind !== "pi" && number("output_gain", "Output gain", "1"),
        kind !== "pd" && number("integral_gain", "Integral gain", "1"),
        outputs.length > 1 && choice("output", "U is the output", outputs),
      ),
      h(
        "p",
        { className: "why" },
        `The design answers U. Control = ${LAWS[kind]}`,
        loop.derivative_gain ? " + rate feedback × the rate." : ".",
      ),
    );
  const offset = (signal) =>
    number(`${SIGNALS[signal][1]}_offset`, `${SIGNALS[signal][0]} offset`, "0");
  return h(
    Panel,
    {
      title: "Loop",
      actions: lockOnRig
        ? h(LockMark, { reason: lock ?? lockOnRig }, lock ? "Locked" : "Timing and limits")
        : h(Suggest, design.control),
    },
    h(
      Locked,
      { reason: lock },
      h(
        Pair,
        null,
        h(Choice, {
          caption: "Fuzzy controller",
          value: kind,
          options: KINDS,
          onChoose: changeKind,
        }),
        number("sample_time", "Sample time (s)", undefined, lockedField(lockOnRig)),
      ),
      h(Inputs, { design }),
      schedules ? h(Schedule, { design }) : direct(),
      h(Remarks, { items: warnings.map((text) => ["Note", "warning", text]) }),
      h(
        Locked,
        { reason: lockOnRig },
        h(Mantine.Checkbox, {
          size: "xs",
          label: "The actuator has limits",
          checked: Boolean(loop.limits),
          onChange: () => set("limits", loop.limits ? undefined : [-10, 10]),
        }),
        loop.limits && h(Limits, { limits: loop.limits, plant }),
      ),
      loop.limits && check("anti_windup", "Anti-windup", true),
    ),
    h(
      Group,
      { title: "The ordinary PID to compare with" },
      h(
        "div",
        { className: "field-trio" },
        ofPid("proportional", "Proportional", "1"),
        ofPid("integral", "Integral", "0"),
        ofPid("derivative", "Derivative", "0"),
      ),
    ),
    h(
      Folded,
      { title: "Expert settings" },
      h(
        Locked,
        { reason: lock },
        h(
          Pair,
          null,
          number("derivative_filter", "Rate filter (rad/s)", "none"),
          choice("derivative_of", "Rate of", [
            ["measurement", "The measurement"],
            ["error", "The error"],
          ]),
          number("bias", "Control at the start", "0"),
          !schedules && number("derivative_gain", "Rate feedback", "0"),
          signalsOf(design).map(offset),
          !schedules && number("output_offset", "Output offset", "0"),
        ),
      ),
    ),
  );
}
