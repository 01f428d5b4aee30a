// Fields over parts of the design's `control`. The server checks each change before it is kept.
import Field from "../controls/Field.mjs";
import { propose } from "../core/editing.mjs";
import { parseNumber, short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";

/** The `set` of `fieldsOver` for the part of `control` at `path`. */
export const proposing = (path, label) => (key, value) =>
  propose(["control", ...path, key], value, label);

export const captionOf = ({ title, unit }) => (unit ? `${title} (${unit})` : title);

/** The plant's own value of one of its numbers. */
export const valueOf = (design, quantity) =>
  design.control.plant[quantity.name] ?? quantity.default;

/** Coefficients, as MATLAB has them: [1 2 1] or 1, 2, 1. */
export function Coefficients({ values, onCommit, ...rest }) {
  function parse(text) {
    const parts = text
      .replace(/[[\]]/g, " ")
      .split(/[\s,;]+/)
      .filter(Boolean);
    if (/s/i.test(text) || !parts.length)
      throw new Error("Type the coefficients, highest power first: 1 2 1 for s² + 2s + 1.");
    return parts.map(parseNumber);
  }
  return h(Field, {
    value: values.map((value) => short(value, 10)).join("  "),
    onCommit: (text) => onCommit(parse(text)),
    ...rest,
  });
}

/** Changes over time, typed as "0: 15; 300: 7.5". */
export function Profile({ changes, onCommit, ...rest }) {
  function parse(part) {
    const pair = part.split(":");
    if (pair.length > 2) throw new Error("Put a semicolon between changes, as in 0: 15; 300: 7.5");
    return (pair.length === 1 ? ["0", ...pair] : pair).map(parseNumber);
  }
  return h(Field, {
    value: changes.map((pair) => pair.map((value) => short(value, 10)).join(": ")).join(";  "),
    placeholder: "none",
    onCommit: (text) =>
      onCommit(
        text
          .split(";")
          .filter((part) => part.trim())
          .map(parse),
      ),
    ...rest,
  });
}
