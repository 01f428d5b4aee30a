import { h } from "../core/react.mjs";

/** A table of figures. Each row is { cells, ...its props }, and its first cell names it. */
export default function Figures({ label, headings, rows }) {
  const heading = (text, index) => h("th", { key: index, scope: "col" }, text);
  const cell = (content, index) =>
    h(index ? "td" : "th", { key: index, scope: index ? undefined : "row" }, content);
  return h(
    "div",
    { className: "figures scrolls", role: "region", "aria-label": label, tabIndex: 0 },
    h(
      "table",
      null,
      h("thead", null, h("tr", null, headings.map(heading))),
      h(
        "tbody",
        null,
        rows.map(({ cells, ...rest }, index) => h("tr", { key: index, ...rest }, cells.map(cell))),
      ),
    ),
  );
}
