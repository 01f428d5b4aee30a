import { short } from "../core/numbers.mjs";
import { classes, h } from "../core/react.mjs";

/** Rows of a table. `columns` are { name, kind, is_numeric }; `rows` are { line, cells }. */
export default function Cells({ label, columns, rows }) {
  const cell = (value, index) => {
    const isHole = columns[index].is_numeric && typeof value !== "number";
    const className = classes(columns[index].is_numeric ? "number" : "words", isHole && "hole");
    return h("td", { key: index, className }, typeof value === "number" ? short(value, 8) : value);
  };
  return h(
    "div",
    { className: "cells scrolls", role: "region", "aria-label": label, tabIndex: 0 },
    h(
      "table",
      null,
      h(
        "thead",
        null,
        h(
          "tr",
          null,
          h("th", { className: "line" }, "Line"),
          columns.map(({ name, kind, is_numeric }, index) =>
            h(
              "th",
              { key: index, title: name, className: is_numeric ? "number" : "words" },
              name,
              h("div", { className: "why" }, kind),
            ),
          ),
        ),
      ),
      h(
        "tbody",
        null,
        rows.map(({ line, cells }) =>
          h("tr", { key: line }, h("td", { className: "line" }, line), cells.map(cell)),
        ),
      ),
    ),
  );
}
