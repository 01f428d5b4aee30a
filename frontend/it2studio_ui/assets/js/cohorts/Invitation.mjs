// @ts-check
// The page of a class's link: joining it, and afterwards the student's own place in it.
import EmptyState from "../controls/EmptyState.mjs";
import { call, patiently } from "../core/api.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";
import { LIMITS } from "../declared/limits.mjs";
import { linkTo } from "../learn/Link.mjs";
import OwnPlace from "./OwnPlace.mjs";
import { ask } from "./syncing.mjs";

/**
 * @typedef {{ slug: string, number: number, title: string, steps: object[] }} LessonOutline
 * @typedef {{ id: string, name: string, is_open: boolean, lessons: LessonOutline[] }} Cohort
 * @typedef {import("./syncing.mjs").Enrolment} Enrolment
 */

const TERMS = [
  "Your teacher sees your name, which steps of this class's lessons you have done and when, and your first prediction at each.",
  "Your teacher does not see your designs, your wrong tries, or any other lesson.",
  "Other students never see your name or your work. The class may be shown how many chose each prediction.",
  "You can leave at any time. That deletes your name and your records.",
];

/** @param {{ cohort: Cohort, other?: Enrolment, isHosted: boolean }} props */
function JoinForm({ cohort, other, isHosted }) {
  const [name, setName] = useState(other?.name ?? "");
  const [{ busy, problem }, setOutcome] = useState({ busy: false, problem: "" });
  /** @param {import("react").FormEvent} event */
  function onSubmit(event) {
    event.preventDefault();
    if (!name.trim()) return setOutcome({ busy: false, problem: "Type your name first." });
    setOutcome({ busy: true, problem: "" });
    patiently(() => ask("PUT", `/${cohort.id}`, { name })).catch((error) =>
      setOutcome({ busy: false, problem: error.message }),
    );
  }
  return h(
    "form",
    { className: "panel join-form", onSubmit },
    h("h2", null, "Before you join"),
    h("ul", null, ...TERMS.map((term) => h("li", null, term))),
    other &&
      h(
        "p",
        { className: "caution" },
        `This browser is in another class as ${other.name}, and both will count its work. `,
        h(
          Mantine.Anchor,
          { inherit: true, underline: "always", ...linkTo(`/c/${other.cohort_id}`) },
          "If that is not you, start there.",
        ),
      ),
    h(Mantine.TextInput, {
      label: "Your name",
      description: "As your teacher knows you",
      size: "sm",
      maxLength: LIMITS.LONGEST_NAME,
      value: name,
      error: problem,
      onChange: (/** @type {any} */ event) => setName(event.target.value),
    }),
    h(Mantine.Button, { type: "submit", size: "sm", loading: busy }, "Join the class"),
    isHosted &&
      h(
        "p",
        { className: "why" },
        "Joined already on another computer? Open your recovery link here, and your ticks come along.",
      ),
  );
}

/** @param {{ code: string }} props */
export default function Invitation({ code }) {
  const path = `/cohorts/${encodeURIComponent(code)}/invitation`;
  const { reply: cohort, error } = useReply(() => patiently(() => call("GET", path)), [path]);
  /** @type {Enrolment[]} */
  const enrolments = useSession((state) => state.enrolments);
  const isHosted = useSession((state) => state.isHosted);
  const anyway = h(Mantine.Anchor, linkTo("/learn"), "Take the lessons without a class");
  if (error)
    return h(EmptyState, { title: "This class cannot be opened", advice: error.message }, anyway);
  if (!cohort) return null;
  const enrolment = enrolments.find(({ cohort_id }) => cohort_id === cohort.id);
  const closed = {
    title: "This class takes no more students",
    advice: isHosted
      ? "If you have joined on another computer, open your recovery link here. If not, ask your teacher."
      : "Ask your teacher to let you in.",
  };
  const outside = cohort.is_open
    ? h(JoinForm, { cohort, other: enrolments[0], isHosted })
    : h(EmptyState, closed, anyway);
  return h(
    "div",
    { className: "page class-invitation" },
    h("h1", null, cohort.name),
    enrolment ? h(OwnPlace, { cohort, enrolment }) : outside,
  );
}
