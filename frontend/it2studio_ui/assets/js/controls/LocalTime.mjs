// @ts-check
import { h } from "../core/react.mjs";

const FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/**
 * A moment in the visitor's own time zone, which the server does not know.
 * @param {{ time: string }} props
 */
export default function LocalTime({ time }) {
  return h("time", { dateTime: time }, FORMAT.format(new Date(time)));
}
