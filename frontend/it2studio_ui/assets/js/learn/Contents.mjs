import Icon from "../controls/Icon.mjs";
import { call, patiently } from "../core/api.mjs";
import { classes, h, Mantine } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import Remarks from "../exchange/Remarks.mjs";
import TeacherCorner from "../teaching/TeacherCorner.mjs";
import { allTerms } from "./glossary.mjs";
import Link, { linkTo } from "./Link.mjs";
import { stepsDone } from "./progress.mjs";

function LessonCard({ lesson: { slug, title, summary, minutes, steps, done }, number }) {
  const isDone = done === steps;
  const state = isDone ? "Done" : done ? `${done} of ${steps} steps done` : `${minutes} minutes`;
  return h(
    "li",
    null,
    h(
      Link,
      { to: `/learn/${slug}`, className: classes("panel", "lesson-card", isDone && "done") },
      h("span", { className: "lesson-number" }, isDone ? h(Icon, { name: "check" }) : number),
      h("strong", null, title),
      h("span", { className: "why" }, summary),
      h("span", { className: "caption" }, state),
    ),
  );
}

function Glossary() {
  const { reply: terms = [] } = useReply(allTerms, []);
  return h(
    "details",
    { className: "glossary" },
    h("summary", null, "Glossary"),
    h(
      "div",
      null,
      terms.map(({ term, meaning }) => h("p", { key: term }, h("strong", null, term), meaning)),
    ),
  );
}

export default function Contents() {
  const { reply } = useReply(() => patiently(() => call("GET", "/lessons")), []);
  if (!reply) return null;
  const lessons = reply.lessons.map((lesson) => ({
    ...lesson,
    done: stepsDone(lesson.slug, lesson.steps).filter(Boolean).length,
  }));
  const next = lessons.find(({ done, steps }) => done < steps);
  const hasBegun = lessons.some(({ done }) => done);
  return h(
    "div",
    { className: "page learn" },
    h(
      "div",
      { className: "row wraps" },
      h(
        "div",
        { className: "sentences" },
        h("h1", null, "Type-2 fuzzy systems, step by step"),
        h(
          "p",
          null,
          "Predict, drag, see, and then read why. You need only averages. The lessons follow Dongrui Wu and Jerry Mendel's ",
          h("cite", null, "Recommendations on Designing Practical Interval Type-2 Fuzzy Systems"),
          ".",
        ),
      ),
      next &&
        h(
          Mantine.Button,
          { component: "a", size: "sm", ...linkTo(`/learn/${next.slug}`) },
          hasBegun ? "Continue" : "Start the first lesson",
        ),
    ),
    h(Remarks, {
      items: reply.problems.map(({ path, message }) => ["Unreadable", "danger", message, path]),
    }),
    h(
      "ol",
      { className: "lesson-cards" },
      lessons.map((lesson, index) =>
        h(LessonCard, { key: lesson.slug, lesson, number: index + 1 }),
      ),
    ),
    h(TeacherCorner),
    h(Glossary),
  );
}
