// @ts-check
import { h } from "../core/react.mjs";
import { isEmbedded } from "../learn/embedding.mjs";
import Link from "../learn/Link.mjs";

/**
 * Says who is taken to be working here, and who sees it. In a frame on another site the browser
 * keeps its cookie back, so there the bar leads to a tab of its own.
 * @param {{ slug?: string, enrolments: import("./syncing.mjs").Enrolment[], isStalled: boolean }} props
 */
export default function ClassBar({ slug, enrolments, isStalled }) {
  const bar = (/** @type {import("react").ReactNode[]} */ ...parts) =>
    h("section", { className: "class-bar", "aria-label": "Your class" }, ...parts);
  const invited = isEmbedded() && new URLSearchParams(location.search).get("class");
  if (invited && !enrolments.some(({ cohort_id }) => cohort_id === invited)) {
    const to = `/c/${encodeURIComponent(invited)}?lesson=${encodeURIComponent(slug ?? "")}`;
    return bar(
      h("span", null, "Your teacher does not see what you do in this frame."),
      h(Link, { to }, "Do it with your class, in a new tab"),
    );
  }
  if (enrolments.length === 0) return null;
  const watching = enrolments.filter(({ lessons }) => !slug || lessons.includes(slug));
  const seen = watching.length
    ? "Your teacher sees your ticks and predictions."
    : "This lesson is not set, so your teacher does not see it.";
  const own = `/c/${enrolments[0].cohort_id}`;
  return bar(
    (watching.length ? watching : enrolments).map(({ cohort_id, cohort_name, name }) =>
      h(Link, { key: cohort_id, to: `/c/${cohort_id}` }, `${name}, in ${cohort_name}`),
    ),
    h(
      "span",
      { role: "status" },
      isStalled ? "Not sent yet. It goes when the server is back." : seen,
    ),
    h(Link, { to: own, className: "not-you" }, "Not you?"),
  );
}
