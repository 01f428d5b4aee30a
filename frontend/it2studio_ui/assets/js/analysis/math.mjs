// Formulas as MathML, which browsers typeset themselves. A string is an operator, a number a
// figure, and an array a row.
import { short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";

const signed = (text) => text.replace(/^-/, "−");

/** A computed value: four decimals, or four figures where that would say too little or too much. */
export function figure(value) {
  if (value === null) return "none";
  const size = Math.abs(value);
  if (size === 0) return "0";
  return size >= 0.001 && size < 1000 ? value.toFixed(4) : short(value, size < 1 ? 3 : 6);
}

function node(part) {
  if (Array.isArray(part))
    return h("mrow", null, ...part.filter((each) => each !== false).map(node));
  if (typeof part === "number" || part === null) return h("mn", null, signed(figure(part)));
  return typeof part === "string" ? h("mo", { stretchy: "false" }, part) : part;
}

/** A number that the user chose, shown as they would write it. */
export const given = (value) => h("mn", null, signed(short(value, 5)));
/** A formula's text, with the signs of print. */
export const arithmetic = (text) =>
  h(
    "mn",
    null,
    text
      .replace(/(?:\^|\*\*)([23])(?![\d.e^]|\*\*)/g, (_, power) => "²³"[power - 2])
      .replaceAll("**", "^")
      .replaceAll("*", "·")
      .replaceAll("-", "−"),
  );
export const symbol = (letter) => h("mi", null, letter);
export const words = (text) => h("mtext", null, text);
export const fraction = (above, below) => h("mfrac", null, node(above), node(below));
export const sub = (base, index) => h("msub", null, node(base), node(index));
export const squared = (base) => h("msup", null, node(base), h("mn", null, "2"));
export const interval = (low, high) => ["[", low, ",", high, "]"];

/** A value that is safe to write after an operator: in brackets if negative. */
export const factor = (value, write = (each) => each) =>
  value < 0 ? ["(", write(value), ")"] : write(value);

/** A letter with a bar beneath (bound 0) or above (bound 1): a lower or an upper quantity. */
export const bounded = (letter, bound) => h("mi", { className: bound ? "upper" : "lower" }, letter);

export const joined = (parts, operator) =>
  parts.flatMap((part, index) => (index ? [operator, part] : [part]));

export const formula = (...parts) =>
  h("math", { displaystyle: "true", className: "maths" }, node(parts));
