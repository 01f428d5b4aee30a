// @ts-check
import { h, Mantine } from "../core/react.mjs";
import Icon from "./Icon.mjs";

/** @typedef {{ reason: string | undefined, children?: any }} Props `reason` is that of `useLock`. */

/** A padlock that gives the reason on hover, focus or touch. @param {Props} props */
export function LockMark({ reason, children }) {
  if (!reason) return null;
  const events = { hover: true, focus: true, touch: true };
  return h(
    Mantine.Tooltip,
    { label: reason, events, multiline: true, maw: 260 },
    h(
      "span",
      { className: "lock-mark", role: "img", "aria-label": reason, tabIndex: 0 },
      h(Icon, { name: "lock" }),
      children,
    ),
  );
}

/** The props that lock one `Field`, which can still be entered and read. @param {string} [reason] */
export const lockedField = (reason) =>
  reason ? { readOnly: true, title: reason, list: undefined, "data-locked": "" } : {};

/** The props that lock one `Choice`. @param {string} [reason] */
export const lockedChoice = (reason) =>
  reason ? { disabled: true, title: reason, "data-locked": "" } : {};

/** While there is a reason, every control among the children is disabled. @param {Props} props */
export default function Locked({ reason, children }) {
  if (!reason) return children;
  return h("fieldset", { className: "locked", disabled: true, title: reason }, children);
}
