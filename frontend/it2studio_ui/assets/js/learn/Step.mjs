import Icon from "../controls/Icon.mjs";
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { classes, h, Mantine, useEffect, useRef, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { getState } from "../core/state.mjs";
import { openNew } from "../saving/opening.mjs";
import EmbedButton from "./EmbedButton.mjs";
import { isEmbedded } from "./embedding.mjs";
import Link, { linkTo } from "./Link.mjs";
import Prediction from "./Prediction.mjs";
import { answersOf, attemptOf, keepWork, lockedIn, stepsDone, triedAfter } from "./progress.mjs";
import Prose from "./Prose.mjs";
import Stage from "./Stage.mjs";
import { Answer, Verdict } from "./task.mjs";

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
  return search?.[0] ?? (answer === "weights" && design ? design.rules.map(() => 0.5) : null);
}

/** Unlike `inert`, this leaves the panels for a screen reader to read. */
const stop = (event) => event.stopPropagation();
const READ_ONLY = {
  disabled: true,
  "aria-disabled": true,
  "aria-label": "The picture, which you can use after your prediction",
  onKeyDownCapture: stop,
  onPointerDownCapture: stop,
  onClickCapture: stop,
};

/** Stands in for the verdict of a step that is ticked, but has been set back since. */
const stillTicked = ({ rewritten, attempt }) => ({
  passed: true,
  message:
    rewritten && !attempt
      ? "You did an earlier version of this step, and your tick stays. Its task is new."
      : "You have done this step, and your tick stays. You can try it again.",
});

/** One step: its text, prediction and task on the left, and its part of the workbench. */
export default function Step({ lesson, index, kept, go, reset, report }) {
  const step = lesson.steps[index];
  const route = `/lessons/${encodeURIComponent(lesson.slug)}/steps/${index + 1}`;
  const [record, setRecord] = useState({ shares: firstAnswer(step), ...kept });
  const [checking, setChecking] = useState(false);
  const { predicted, answer, shares, setting } = record;
  const note = (changes) => setRecord((before) => ({ ...before, ...changes }));
  useEffect(() => keepWork(lesson.slug, index, record), [record]);
  const heading = useRef();
  // A frame that took the focus as it loads would scroll the page around it.
  useEffect(() => void ((!isEmbedded() || document.hasFocus()) && heading.current.focus()), []);

  // The stored words may have been corrected since, so they are asked for again.
  const isKept = record.verdict === kept.verdict;
  const { reply: reworded } = useReply(
    () =>
      kept.verdict?.passed && kept.design && call("POST", `${route}/check`, attemptOf(step, kept)),
    [],
  );
  const verdict = isKept && reworded?.passed ? reworded : record.verdict;
  const isDone = Boolean(verdict?.passed);
  const isPredicting = Boolean(step.predict) && !predicted && !isDone;
  const seed = isPredicting ? undefined : record.seed;

  const task = useRef();
  function lock(chosen) {
    note(lockedIn(lesson.slug, index, step, chosen));
    requestAnimationFrame(() => task.current?.focus());
  }

  async function check(event) {
    event.preventDefault();
    if (isPredicting || checking) return;
    const { committed: design, point } = getState();
    const answers = answersOf(step, record);
    let attempts;
    try {
      attempts = answers.map((each) => attemptOf(step, { ...record, answer: each, design, point }));
    } catch (error) {
      return note({ verdict: { passed: false, message: error.message } });
    }
    setChecking(true);
    try {
      const verdicts = await Promise.all(
        attempts.map((attempt) => patiently(() => call("POST", `${route}/check`, attempt))),
      );
      const right = verdicts.findIndex(({ passed }) => passed);
      const found = verdicts[right] ?? verdicts[0];
      const checked = {
        ...record,
        verdict: found,
        tried: triedAfter(step, record),
        ...(found.passed && { done: true, answer: answers[right], attempt: attempts[right] }),
        ...(step.design && { design, point }),
      };
      keepWork(lesson.slug, index, checked);
      setRecord(checked);
    } catch (error) {
      notifyError(error);
    }
    return setChecking(false);
  }

  const quiet = { variant: "subtle", size: "compact-xs" };
  const toStudio = step.design
    ? { onClick: () => openNew(getState().committed) }
    : { component: "a", ...linkTo("/") };
  return h(
    "div",
    { className: classes("full-page lesson", isPredicting && "predicting") },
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
          h(Prediction, {
            predict: step.predict,
            predicted,
            right: verdict?.foreseen,
            onLock: lock,
          }),
        !isPredicting &&
          h(
            "div",
            { className: "task", "data-testid": "task", ref: task, tabIndex: -1 },
            h("span", { className: "eyebrow" }, "Try it"),
            h(Prose, { text: step.task }),
            h(Answer, { step, answer, isDone, onChange: (given) => note({ answer: given }) }),
            !isDone && h(Mantine.Button, { type: "submit", "aria-busy": checking }, "Check"),
          ),
        h(Verdict, {
          verdict: verdict ?? (record.done ? stillTicked(record) : null),
          isNew: !isKept && Boolean(verdict),
          foresaw: !record.late && predicted && predicted === verdict?.foreseen,
          tries: record.tried?.length,
        }),
        record.done && h(Onward, { lesson, index, go }),
      ),
      h(
        "div",
        { className: "panel-foot" },
        h(
          "div",
          { className: "row" },
          h(Mantine.Button, { ...quiet, onClick: reset }, "Reset this step"),
          h("span", { className: "grow" }),
          !isEmbedded() && h(EmbedButton, { ...quiet, lesson }),
          !isEmbedded() &&
            !isPredicting &&
            h(Mantine.Button, { ...quiet, ...toStudio }, "Open in the studio"),
        ),
      ),
    ),
    h(
      "fieldset",
      { className: "lesson-work", ...(isPredicting && READ_ONLY) },
      h(Stage, { step, route, shares, seed, setting, report, note, isDone }),
    ),
  );
}
