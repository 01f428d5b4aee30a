import IconButton from "../controls/IconButton.mjs";
import { h } from "../core/react.mjs";

const STATUS = { queued: "waiting", running: "running", cancelled: "stopped", failed: "failed" };
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** The runs of `useJobs`, newest first. */
export default function PastRuns({ jobs, onShow, advice }) {
  if (!jobs.runs.length) return h("p", { className: "why" }, advice);
  const item = ({ id, title, status, created_at: created }) =>
    h(
      "li",
      { key: id },
      h(
        "button",
        { type: "button", "aria-current": id === jobs.job?.id, onClick: () => onShow(id), title },
        h("span", null, title),
        h(
          "span",
          { className: "aside" },
          [WHEN.format(new Date(created)), STATUS[status]].filter(Boolean).join(" · "),
        ),
      ),
      h(IconButton, {
        icon: "trash",
        label: `Delete the run ${title}`,
        onClick: () => jobs.remove(id),
      }),
    );
  return h("ul", { className: "pick-list", "aria-label": "Past runs" }, jobs.runs.map(item));
}
