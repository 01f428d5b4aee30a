import { call } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import Remarks, { problemItems } from "../exchange/Remarks.mjs";
import { openNew } from "../saving/opening.mjs";
import { isActive } from "./following.mjs";

function wordsFor({ status, queue_position: place, message }) {
  if (status !== "queued") return message || "Getting ready";
  return place > 1 ? `Waiting: number ${place} in the queue` : "Waiting for a worker";
}

function Ended({ job, path }) {
  const error = { message: job.message, body: { problems: job.problems } };
  const open = () => openNew(job.best.design, { path });
  return h(
    "div",
    { className: "stack" },
    job.status === "failed"
      ? h(Remarks, { items: problemItems(error), role: "alert" })
      : h("strong", { role: "status" }, "Stopped early, so there is no verdict."),
    job.best &&
      h(
        Mantine.Button,
        { size: "xs", className: "on-its-own", onClick: open },
        "Open the best so far",
      ),
  );
}

/** What a job that has no result is doing, with the way to stop it; or why it ended without one. */
export default function JobProgress({ job, path = "/" }) {
  const [stopping, setStopping] = useState(null);
  if (!isActive(job)) return h(Ended, { job, path });

  function stop() {
    setStopping(job.id);
    call("POST", `/jobs/${job.id}/cancel`).catch(notifyError);
  }
  return h(
    "div",
    { className: "job-progress" },
    h(
      "div",
      { className: "stack grow" },
      h("strong", { role: "status" }, wordsFor(job)),
      h(Mantine.Progress, { value: 100 * job.fraction, "aria-label": "Progress" }),
      h("p", { className: "why" }, "It carries on if you leave this page."),
    ),
    h(
      Mantine.Button,
      { variant: "default", size: "xs", loading: stopping === job.id, onClick: stop },
      "Stop and keep the best",
    ),
  );
}
