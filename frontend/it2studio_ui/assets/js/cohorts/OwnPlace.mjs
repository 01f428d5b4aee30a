// @ts-check
import Icon from "../controls/Icon.mjs";
import { classes, Fragment, h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Link, { linkTo } from "../learn/Link.mjs";
import { FormDialog } from "../library/EntryDialogs.mjs";
import { ForgetDialog } from "../library/Recovery.mjs";
import RecoveryLink from "../library/RecoveryLink.mjs";
import { ask } from "./syncing.mjs";

/** @param {{ lesson: import("./Invitation.mjs").LessonOutline & { done: number } }} props */
function LessonRow({ lesson: { slug, number, title, steps, done } }) {
  const isDone = done === steps.length;
  return h(
    "li",
    null,
    h(
      Link,
      { to: `/learn/${slug}`, className: classes("panel", "lesson-card", isDone && "done") },
      h("span", { className: "lesson-number" }, isDone ? h(Icon, { name: "check" }) : number),
      h("strong", null, title),
      h("span", { className: "caption" }, `${done} of ${steps.length} steps done`),
    ),
  );
}

/**
 * A student's lessons as their teacher sees them, and the ways out of the class and the computer.
 * @param {{ cohort: import("./Invitation.mjs").Cohort, enrolment: import("./syncing.mjs").Enrolment }} props
 */
export default function OwnPlace({ cohort, enrolment }) {
  const [shown, setShown] = useState("");
  const isHosted = useSession((state) => state.isHosted);
  const lessons = cohort.lessons.map((each) => ({
    ...each,
    done: enrolment.records.filter(({ lesson, done }) => done && lesson === each.slug).length,
  }));
  const asked = new URLSearchParams(location.search).get("lesson");
  const next =
    lessons.find(({ slug }) => slug === asked) ??
    lessons.find(({ done, steps }) => done < steps.length);
  const onClose = () => setShown("");
  /** @type {(dialog: string, label: string) => import("react").ReactNode} */
  const opens = (dialog, label) =>
    h(Mantine.Button, { variant: "default", onClick: () => setShown(dialog) }, label);
  return h(
    Fragment,
    null,
    h(
      "div",
      { className: "row" },
      h(
        "p",
        { className: "grow", role: "status" },
        "You are in this class as ",
        h("strong", null, enrolment.name),
        ". Your teacher sees these ticks, and your first predictions.",
      ),
      next &&
        h(
          Mantine.Button,
          { component: "a", size: "sm", ...linkTo(`/learn/${next.slug}`) },
          enrolment.records.length ? "Continue" : "Start",
        ),
    ),
    isHosted &&
      h(
        "p",
        { className: "why" },
        "The class knows you by this browser. Keep your recovery link if you will use another computer, or if others use this one.",
      ),
    h(
      "div",
      { className: "row wraps" },
      isHosted && opens("link", "Recovery link"),
      isHosted && opens("forget", "Let someone else use this computer"),
      opens("leave", "Leave the class"),
    ),
    h(
      "ol",
      { className: "lesson-cards" },
      lessons.map((lesson) => h(LessonRow, { key: lesson.slug, lesson })),
    ),
    shown === "link" && h(RecoveryLink, { onClose }),
    shown === "forget" && h(ForgetDialog, { path: `/c/${cohort.id}`, onClose }),
    shown === "leave" &&
      h(
        FormDialog,
        {
          title: "Leave the class?",
          verb: "Leave and delete my records",
          color: "red.9",
          run: () => ask("DELETE", `/${cohort.id}`),
          onClose,
        },
        h(
          "p",
          null,
          "Your name, ticks and predictions in this class are deleted, and your teacher sees them no more.",
        ),
      ),
  );
}
