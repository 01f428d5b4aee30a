import EmptyState from "../controls/EmptyState.mjs";
import { call, patiently } from "../core/api.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import ScratchDesign from "../core/ScratchDesign.mjs";
import { getState } from "../core/state.mjs";
import WhenOpen from "../shell/WhenOpen.mjs";
import { isEmbedded, NeedsTheStudio } from "./embedding.mjs";
import { linkTo } from "./Link.mjs";
import { afterReset, keep, recordOf, stepsDone } from "./progress.mjs";
import Step from "./Step.mjs";

async function fetchLesson(slug) {
  const [lesson, { lessons }] = await Promise.all([
    call("GET", `/lessons/${encodeURIComponent(slug)}`),
    call("GET", "/lessons"),
  ]);
  const place = lessons.findIndex((each) => each.slug === slug);
  // In a class, the next lesson is the next that was set.
  const set = getState().enrolments.flatMap((each) => each.lessons);
  const next = lessons
    .slice(place + 1)
    .find((each) => !set.includes(slug) || set.includes(each.slug));
  return { ...lesson, slug, number: place + 1, next };
}

function Steps({ lesson, report }) {
  // Each visit to a step starts from what was kept of it, so `kept` is read only on arrival.
  const arrive = (index, count = 0) => ({
    index,
    count,
    kept: recordOf(lesson.slug, index, lesson.steps[index]),
  });
  const [{ index, count, kept }, setVisit] = useState(() =>
    arrive(Math.max(stepsDone(lesson.slug, lesson.steps.length).indexOf(false), 0)),
  );
  const go = (to) => setVisit(arrive(to, count + 1));
  function reset() {
    keep(lesson.slug, index, afterReset(arrive(index).kept));
    go(index);
  }
  const step = lesson.steps[index];
  const shown = h(Step, { lesson, index, kept, go, reset, report });
  if (!step.design && isEmbedded()) return h(NeedsTheStudio, { lesson });
  if (!step.design) return h(WhenOpen, { key: count }, shown);
  const start = { design: kept.design ?? step.design, point: kept.point ?? step.point };
  return h(ScratchDesign, { key: count, ...start, view: { mode: step.view } }, shown);
}

/** Its child is the report that draws an experiment, for the steps that have one. */
export default function Lesson({ slug, children }) {
  const { reply, error, waiting } = useReply(() => patiently(() => fetchLesson(slug)), [slug]);
  if (error) {
    return h(
      EmptyState,
      { title: "This lesson cannot be opened", advice: error.message },
      h(Mantine.Anchor, linkTo("/learn"), "See all lessons"),
    );
  }
  return waiting ? null : h(Steps, { key: slug, lesson: reply, report: children });
}
