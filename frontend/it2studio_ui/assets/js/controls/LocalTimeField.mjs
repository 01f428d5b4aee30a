// @ts-check
import { h, Mantine } from "../core/react.mjs";

const ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll("_", " ");

/** As the browser's field writes it. @param {number} seconds */
function localText(seconds) {
  const offset = new Date(1000 * seconds).getTimezoneOffset();
  return new Date(1000 * (seconds - 60 * offset)).toISOString().slice(0, 16);
}

/**
 * A day and a time in the visitor's own time zone. For Dash, `value` is in seconds since 1970,
 * null while the field is empty, and "incomplete" while it is partly filled in. It is the last
 * second of that minute, so that work handed in at 23:59 is in time for 23:59.
 * @param {{ label: string, value: number | string | null, setProps: (props: object) => void }} props
 */
export default function LocalTimeField({ label, value, setProps }) {
  /** @param {{ currentTarget: HTMLInputElement }} event */
  function hand({ currentTarget: { value: text, validity } }) {
    const empty = validity.badInput ? "incomplete" : null;
    setProps({ value: text ? new Date(text).getTime() / 1000 + 59 : empty });
  }
  return h(Mantine.TextInput, {
    type: "datetime-local",
    label,
    description: `Optional. In your time zone, ${ZONE}.`,
    inputWrapperOrder: ["label", "input", "description"],
    max: "2999-12-31T00:00",
    defaultValue: typeof value === "number" ? localText(value) : "",
    // No change is reported until every part is filled in.
    onChange: hand,
    onBlur: hand,
  });
}
