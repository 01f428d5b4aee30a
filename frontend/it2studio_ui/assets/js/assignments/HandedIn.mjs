// @ts-check
import { h, Mantine } from "../core/react.mjs";
import { linkTo } from "../learn/Link.mjs";
import { Results } from "./Brief.mjs";
import { moment } from "./Deadline.mjs";

/** @typedef {Record<string, any>} Attempt As in teaching/attempts.py. */

/** @param {Attempt} attempt */
export const hasFeedback = ({ mark, comment }) => Boolean(mark || comment);

/** @param {{ attempt: Attempt, isOpen: boolean }} props */
function Submission({ attempt, isOpen }) {
  const { name, submitted_at, late, outdated, results, answer, mark, comment } = attempt;
  const link = linkTo(`/d/${attempt.design_id}?revision=${attempt.revision}`);
  return h(
    "details",
    { className: "attempt", open: isOpen },
    h(
      "summary",
      null,
      h("strong", null, moment(submitted_at)),
      ` as ${name} `,
      late && h("span", { className: "flag" }, "Late"),
    ),
    h(
      "div",
      { className: "stack" },
      hasFeedback(attempt) &&
        h(
          "div",
          { className: "feedback stack" },
          h("strong", null, mark ? `Mark: ${mark}` : "From your teacher"),
          comment && h("p", { className: "as-typed" }, comment),
        ),
      h(Results, { results }),
      outdated && h("p", { className: "why" }, "The assignment has been changed since."),
      answer && h("p", { className: "as-typed answer" }, answer),
      h(Mantine.Anchor, { size: "sm", underline: "always", ...link }, "The design as handed in"),
    ),
  );
}

/**
 * A student's own submissions, latest first. That one is unfolded, and any with feedback.
 * @param {{ submissions: Attempt[] }} props
 */
export default function HandedIn({ submissions }) {
  return submissions
    .toReversed()
    .map((attempt, index) =>
      h(Submission, { key: attempt.number, attempt, isOpen: !index || hasFeedback(attempt) }),
    );
}
