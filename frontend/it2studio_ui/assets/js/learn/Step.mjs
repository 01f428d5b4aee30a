import Icon from "../controls/Icon.mjs";
import { call } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { parseNumber } from "../core/numbers.mjs";
import { classes, h, Mantine, useEffect, useRef, useState } from "../core/react.mjs";
import { getState } from "../core/state.mjs";
import { openNew } from "../saving/opening.mjs";
import Link, { linkTo } from "./Link.mjs";
import { keep, stepsDone } from "./progress.mjs";
import Prose from "./Prose.mjs";
import Stage from "./Stage.mjs";
import { Answer, Options, Verdict } from "./task.mjs";

function StepButtons({ lesson, index, go }) {
  return h(
    "nav",
    { className: "row", "aria-label": "Steps" },
    stepsDone(lesson.slug, lesson.steps.length).map((done, to) =>
      h(
        "button",
        {
          key: to,
          className: classes("lesson-number", done && "done"),
          "aria-label": `Step ${to + 1}${done ? ", done" : ""}`,
          "aria-current": to === index ? "step" : undefined,
          onClick: () => go(to),
        },
        done ? h(Icon, { name: "check" }) : to + 1,
      ),
    ),
  );
}

function Onward({ lesson: { steps, next }, index, go }) {
  const button = (props, label) => h(Mantine.Button, { size: "sm", ...props }, label);
  if (index + 1 < steps.length) return button({ onClick: () => go(index + 1) }, "Next step");
  const path = next ? `/learn/${next.slug}` : "/learn";
  return button({ component: "a", ...linkTo(path) }, next ? "Next lesson" : "Finish");
}

function firstAnswer({ answer, design, search }) {
  return search?.[0] ?? (answer === "weights" ? design.rules.map(() => 0.5) : null);
}

/** One step: its text, prediction and task on the left, and its part of the workbench. */
export default function Step({ lesson, index, kept, go, reset }) {
  const step = lesson.steps[index];
  const route = `/lessons/${encodeURIComponent(lesson.slug)}/steps/${index + 1}`;
  const [record, setRecord] = useState({ shares: firstAnswer(step), ...kept });
  const [checking, setChecking] = useState(false);
  const { predicted, answer, shares, seed, verdict } = record;
  const note = (changes) => setRecord((before) => ({ ...before, ...changes }));
  useEffect(() => keep(lesson.slug, index, record), [record]);
  const heading = useRef();
  useEffect(() => heading.current.focus(), []);

  async function check(event) {
    event.preventDefault();
    const { committed: design, point } = getState();
    let given = step.answer === "weights" ? shares : answer;
    try {
      if (step.answer === "number") given = parseNumber((answer ?? "").replace(/%\s*$/, ""));
    } catch (error) {
      return note({ verdict: { passed: false, message: error.message } });
    }
    setChecking(true);
    try {
      const found = await call("POST", `${route}/check`, { design, point, answer: given, seed });
      const checked = { ...record, verdict: found, ...(step.design && { design, point }) };
      keep(lesson.slug, index, checked);
      setRecord(checked);
    } catch (error) {
      notifyError(error);
    }
    return setChecking(false);
  }

  const isDone = Boolean(verdict?.passed);
  const quiet = { variant: "subtle", size: "compact-xs" };
  const toStudio = step.design
    ? { onClick: () => openNew(getState().committed) }
    : { component: "a", ...linkTo("/") };
  return h(
    "div",
    { className: "full-page lesson" },
    h(
      "section",
      { className: "panel lesson-text", "aria-label": "Lesson" },
      h(
        "div",
        { className: "panel-head" },
        h(Link, { to: "/learn", className: "aside" }, `Lesson ${lesson.number}: ${lesson.title}`),
        h(StepButtons, { lesson, index, go }),
      ),
      h(
        "form",
        { className: "panel-body", onSubmit: check },
        h("h1", { ref: heading, tabIndex: -1 }, step.title),
        h(Prose, { text: step.text }),
        step.predict &&
          h(Options, {
            title: "Predict",
            question: step.predict.question,
            choices: step.predict.choices,
            chosen: predicted,
            right: isDone ? verdict.foreseen : null,
            onChoose: (chosen) => note({ predicted: chosen }),
          }),
        (predicted || !step.predict) &&
          h(
            "div",
            { className: "task", "data-testid": "task" },
            h("span", { className: "eyebrow" }, "Try it"),
            h(Prose, { text: step.task }),
            h(Answer, { step, answer, isDone, onChange: (given) => note({ answer: given }) }),
            !isDone && h(Mantine.Button, { type: "submit", "aria-busy": checking }, "Check"),
          ),
        h(Verdict, {
          verdict,
          isNew: verdict !== kept.verdict,
          foresaw: predicted && predicted === verdict?.foreseen,
        }),
        isDone && h(Onward, { lesson, index, go }),
      ),
      h(
        "div",
        { className: "panel-foot" },
        h(
          "div",
          { className: "row" },
          h(Mantine.Button, { ...quiet, onClick: reset }, "Reset this step"),
          h("span", { className: "grow" }),
          h(Mantine.Button, { ...quiet, ...toStudio }, "Open in the studio"),
        ),
      ),
    ),
    h(Stage, { step, route, shares, seed, note }),
  );
}
