import { parseNumber, short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import Field from "./Field.mjs";

/**
 * A Field for a number. With `optional`, an empty box commits undefined. `onStep` is given the
 * number of steps when the up or down arrow is pressed: 1, or 10 with Shift.
 */
export default function NumberField({
  value,
  onCommit,
  onStep,
  optional = false,
  digits = 10,
  ...rest
}) {
  function step(event) {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction || !onStep) return;
    event.preventDefault();
    onStep(direction * (event.shiftKey ? 10 : 1));
  }
  return h(Field, {
    value: value === undefined || value === null ? "" : short(value, digits),
    onCommit: (text) => onCommit(optional && !text.trim() ? undefined : parseNumber(text)),
    onKeyDown: step,
    ...rest,
  });
}
