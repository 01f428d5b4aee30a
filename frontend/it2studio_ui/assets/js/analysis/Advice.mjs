import Icon from "../controls/Icon.mjs";
import { LockMark } from "../controls/Locked.mjs";
import { call } from "../core/api.mjs";
import { changeView, commit, edited, movePoint, offerUndo } from "../core/editing.mjs";
import { objection, withLockedParts } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted, middle, tidy } from "../core/numbers.mjs";
import { canonical } from "../core/objects.mjs";
import { classes, h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import { useFindings } from "./findings.mjs";

const SEVERITIES = { problem: "problem", advice: "suggestion", note: "note" };

function showPlace(finding) {
  const { committed: design, view } = getState();
  const indexIn = (list, name) => list.findIndex((item) => item.name === name);
  const [input, output] = [
    indexIn(design.inputs, finding.input),
    indexIn(design.outputs, finding.output),
  ];
  if (output >= 0) changeView({ output });
  if (finding.rules) return setState({ rule: finding.rules[0] });
  if (finding.where) {
    const box = {
      ...finding.where[0],
      [finding.input]: finding.between ?? [finding.at, finding.at],
    };
    movePoint(
      Object.fromEntries(
        Object.entries(box).map(([name, ends]) => [
          indexIn(design.inputs, name),
          design.inputs[indexIn(design.inputs, name)].categories ? ends[0] : tidy(middle(ends)),
        ]),
      ),
    );
    if (!view.axes.slice(0, view.mode === "slice" ? 1 : 2).includes(input))
      changeView({ axes: [input, view.axes[0]] });
    return;
  }
  const [side, variable] = input >= 0 ? ["inputs", input] : ["outputs", output];
  const { sets = [], categories } = design[side][variable];
  if (sets.length && !categories)
    setState({ selection: { side, variable, set: Math.max(indexIn(sets, finding.set), 0) } });
  else setState({ rule: 0 });
}

/** The share of a fix that falls on the inputs that are not locked, if it has one. */
async function aroundLocks(design, fixed) {
  const spared = withLockedParts(getState().locks, design, fixed);
  if (canonical(spared.inputs) === canonical(design.inputs)) return null;
  return edited({ design: spared }).catch(() => null);
}

/** What a fix would make of the design, or else the `refusal` of an assignment's locks. */
async function planFix(design, finding, index) {
  const fixed = await call("POST", "/fix", { design, finding: index });
  const done = finding.fix[0].toLowerCase() + finding.fix.slice(1);
  const refusal = objection(getState().locks, design, fixed.design);
  if (!refusal) return { made: fixed.design, message: `Done: ${done}. ${fixed.message}` };
  const made = await aroundLocks(design, fixed.design);
  return made ? { made, message: `Done where nothing is locked: ${done}.` } : { refusal };
}

async function fix(design, finding, index) {
  const { made, message, refusal } = await planFix(design, finding, index);
  if (getState().committed !== design) return;
  if (refusal) throw new Error(refusal);
  commit(made, finding.fix);
  offerUndo(message);
}

function Finding({ finding, index, design, stale }) {
  const hasPlace = finding.input !== undefined || finding.output !== undefined || finding.rules;
  // Under locks a fix is tried beforehand, so that one which they refuse is not offered.
  const locks = useSession((state) => state.locks);
  const { reply: plan } = useReply(
    () => locks.length > 0 && finding.fix && planFix(design, finding, index),
    [locks, design, finding],
  );
  const button = (label, variant, onClick) =>
    h(Mantine.Button, { variant, size: "compact-xs", disabled: stale, onClick }, label);
  return h(
    "li",
    { className: `finding ${finding.severity}`, "data-testid": `finding-${finding.kind}` },
    h(Icon, { name: finding.severity === "problem" ? "warning" : "info" }),
    h(
      "div",
      null,
      h("strong", null, finding.message),
      h("p", { className: "why" }, finding.why),
      h(
        "div",
        { className: "row" },
        h(LockMark, { reason: plan?.refusal }, "The fix is locked"),
        finding.fix &&
          !plan?.refusal &&
          button(finding.fix, "light", () => fix(design, finding, index).catch(notifyError)),
        hasPlace && button("Show", "subtle", () => showPlace(finding)),
      ),
    ),
  );
}

function summaryOf(findings) {
  const parts = Object.entries(SEVERITIES).flatMap(([severity, noun]) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    return count ? counted(count, noun) : [];
  });
  return parts.join(", ") || "nothing to mend";
}

/** The design's findings, folded to one line until asked for. `open` starts it unfolded. */
export default function Advice({ open = false }) {
  const { reply, error, waiting } = useFindings();
  const [shown, setShown] = useState(open);
  const findings = reply?.findings ?? [];
  const counts = reply?.counts;
  return h(
    "section",
    { className: classes("panel advice", shown && "open"), "aria-label": "Advice" },
    h(
      "button",
      {
        type: "button",
        className: "panel-head",
        "aria-expanded": shown,
        onClick: () => setShown(!shown),
      },
      h("strong", null, "Advice"),
      h(
        "span",
        {
          className: findings[0]?.severity === "problem" ? "flag" : "aside",
          "data-testid": "advice-summary",
        },
        error ? "not checked" : reply ? summaryOf(findings) : "checking…",
      ),
      h("span", { className: "grow" }),
      counts &&
        h(
          "span",
          {
            className: "aside",
            title: `${counts.parameters_if_unshared} if every rule had sets of its own, as papers count them`,
          },
          `${counted(counts.rules, "rule")}, ${counted(counts.parameters, "parameter")}`,
        ),
      h(Icon, { name: "chevron-down" }),
    ),
    shown &&
      h(
        "ul",
        { className: "panel-body", tabIndex: 0, "aria-label": "Findings" },
        error && h("li", { className: "field-problem" }, error.message),
        reply &&
          !findings.length &&
          h(
            "li",
            { className: "why" },
            "No gap, no jump, no idle rule, and every choice is the recommended one.",
          ),
        findings.map((finding, index) =>
          h(Finding, { key: index, finding, index, design: reply.asked.design, stale: waiting }),
        ),
      ),
  );
}
