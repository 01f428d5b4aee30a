// The parts of a step that the learner answers in, and is answered by.
import Icon from "../controls/Icon.mjs";
import { classes, h, useEffect, useId, useRef } from "../core/react.mjs";
import Prose from "./Prose.mjs";

/** Radio buttons, counted from 1. Once the `right` one is known, it is marked and they are `fixed`. */
export function Options({
  title,
  question,
  choices,
  chosen,
  right,
  fixed = Boolean(right),
  onChoose,
}) {
  const name = useId();
  return h(
    "fieldset",
    { className: "options", disabled: fixed, "aria-label": title ?? "Your answer" },
    title && h("span", { className: "eyebrow" }, title),
    question && h(Prose, { text: question }),
    choices.map((choice, index) =>
      h(
        "label",
        { key: index, className: classes(right === index + 1 && "right") },
        h("input", {
          type: "radio",
          name,
          checked: chosen === index + 1,
          onChange: () => onChoose(index + 1),
        }),
        h("span", { className: "grow" }, choice),
        right === index + 1 &&
          h("span", { role: "img", "aria-label": "right" }, h(Icon, { name: "check" })),
      ),
    ),
  );
}

export function Answer({ step, answer, isDone, onChange }) {
  if (step.answer === "choice") {
    const right = isDone ? answer : null;
    return h(Options, { choices: step.choices, chosen: answer, right, onChoose: onChange });
  }
  if (step.answer !== "number" && step.answer !== "link") return null;
  return h(
    "span",
    { className: classes("field", step.answer) },
    h("input", {
      "aria-label": "Your answer",
      placeholder: step.answer === "link" ? "Paste the link" : "Your answer",
      autoComplete: "off",
      "data-typing": "",
      readOnly: isDone,
      value: answer ?? "",
      onChange: (event) => onChange(event.target.value),
    }),
  );
}

function titleOf(verdict, foresaw, tries) {
  if (!verdict.passed) return "Not yet";
  if (tries > 1) return `Done, after trying ${tries} choices`;
  return foresaw ? "Done, and as you predicted" : "Done";
}

export function Verdict({ verdict, isNew, foresaw, tries }) {
  const box = useRef();
  useEffect(() => {
    if (!verdict || !isNew) return;
    // The Check button has gone, so the focus moves on to what took its place.
    if (verdict.passed) box.current.focus({ preventScroll: true });
    (box.current.nextElementSibling ?? box.current).scrollIntoView({ block: "nearest" });
  }, [verdict]);
  return h(
    "div",
    {
      ref: box,
      role: "status",
      tabIndex: -1,
      className: classes("verdict-box", verdict && (verdict.passed ? "passed" : "hinted")),
      "data-testid": "lesson-verdict",
    },
    verdict && h("span", { className: "eyebrow" }, titleOf(verdict, foresaw, tries)),
    verdict && h(Prose, { text: verdict.message }),
  );
}
