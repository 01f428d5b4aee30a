import { counted } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";

/** How many rows cannot be used, opening to the reason for each. */
export default function LeftOutRows({ count, rows, consequence }) {
  if (!count) return null;
  return h(
    "details",
    { className: "left-out" },
    h("summary", null, `${counted(count, "row")} ${consequence}`),
    h(
      "ul",
      { className: "scrolls", tabIndex: 0 },
      rows.map(({ line, reason }) => h("li", { key: line }, `Line ${line}: ${reason}.`)),
      count > rows.length && h("li", null, `…and ${counted(count - rows.length, "more row")}.`),
    ),
  );
}
