import { h } from "../core/react.mjs";

/** Stands in for a list with nothing in it, and says what to do next. */
export default function EmptyState({ title, advice, children }) {
  return h(
    "div",
    { className: "empty-state" },
    h("strong", null, title),
    h("p", null, advice),
    children,
  );
}
