// @ts-check
import LocalTime from "../controls/LocalTime.mjs";
import { h } from "../core/react.mjs";

/** @typedef {{ due_at: number | null, closed: boolean }} Status */

/** @param {number} seconds Since 1970, as the API gives times. */
export const moment = (seconds) => h(LocalTime, { time: new Date(1000 * seconds).toISOString() });

/** @param {Status} status */
export const isOverdue = ({ due_at }) => due_at !== null && 1000 * due_at < Date.now();

/** Until when work can be handed in. @param {{ brief: Status }} props */
export default function Deadline({ brief }) {
  const caution = { className: "caution" };
  if (brief.closed)
    return h("p", caution, "This assignment is closed. You can work on it, but not submit.");
  if (brief.due_at === null) return null;
  const due = moment(brief.due_at);
  return isOverdue(brief)
    ? h("p", caution, "This was due on ", due, ". What you submit now is marked as late.")
    : h("p", null, h("strong", null, "Due "), due, ", your local time.");
}
