// @ts-check
import NumberField from "../controls/NumberField.mjs";
import { fineStep, short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { readable } from "./HandleTip.mjs";
import { stepHandle, typeValue, variableAt } from "./moving.mjs";
import PointFields from "./PointFields.mjs";
import { handlesOf } from "./shapes.mjs";

/** @import { Handle } from "./handleKinds.mjs" */
/** @import { Place } from "./selection.mjs" */

/** @type {(handle: Handle) => string} */
const columnOf = ({ name }) => name.replace(/^(upper|lower) /, "");

/** Means come first and heights last. @type {(handle: Handle) => number} */
const rankOf = (handle) => ("twin" in handle || handle.movesAll ? -1 : handle.upright ? 1 : 0);

/**
 * A column for each parameter, and a row for each of `rows`: [its heading, its handles].
 * @param {{ place: Place, range: number[], rows: [string, Handle[]][] }} props
 */
function Table({ place, range, rows }) {
  const all = rows.flatMap(([, handles]) => handles);
  const columns = [...new Set(all.toSorted((a, b) => rankOf(a) - rankOf(b)).map(columnOf))];
  /** @type {(handles: Handle[], column: string, row: number) => unknown} */
  function cell(handles, column, row) {
    const handle = handles.find((each) => columnOf(each) === column);
    // A Gaussian's means belong to both functions.
    const isShared = all.some((each) => columnOf(each) === column && "twin" in each);
    if (!handle) return !isShared && h("td", { key: column });
    return h(
      "td",
      { key: column, rowSpan: isShared ? rows.length - row : 1 },
      h(NumberField, {
        label: handle.name,
        digits: 14,
        value: readable(handle, range),
        onCommit: (/** @type {number} */ value) => typeValue(place, handle, value),
        onStep: (/** @type {number} */ steps) =>
          stepHandle(place, handle, steps, { byValue: true }),
      }),
    );
  }
  const hasHeadings = Boolean(rows[0][0]);
  return h(
    "table",
    null,
    h(
      "thead",
      null,
      h(
        "tr",
        null,
        hasHeadings && h("td"),
        columns.map((column) => h("th", { key: column, scope: "col" }, column)),
      ),
    ),
    h(
      "tbody",
      null,
      rows.map(([heading, handles], row) =>
        h(
          "tr",
          { key: heading },
          hasHeadings && h("th", { scope: "row" }, heading),
          columns.map((column) => cell(handles, column, row)),
        ),
      ),
    ),
  );
}

/**
 * The numbers that the set's shape has. It is the one part of the inspector that follows a drag.
 * @param {{ place: Place }} props
 */
export default function SetNumbers({ place }) {
  const set = useSession((state) => variableAt(state.design, place).sets[place.set]);
  const range = useSession((state) => variableAt(state.committed, place).range);
  /** @type {Handle[]} */
  const handles = handlesOf(set, range).filter((/** @type {Handle} */ { lift }) => !lift);
  const [upper, lower] = [false, true].map((isLower) =>
    handles.filter((handle) => Boolean(handle.lower) === isLower),
  );
  /** @type {[string, Handle[]][]} */
  const rows = [
    [lower.length ? "upper" : "", upper],
    ["lower", lower],
  ];
  const filled = rows.filter(([, own]) => own.length);
  // Two functions of different shapes have no columns in common.
  const isAlike = lower.every(
    (handle) => handle.upright || upper.map(columnOf).includes(columnOf(handle)),
  );
  const tables = isAlike ? [filled] : filled.map((row) => [row]);
  const digits = Math.max(
    ...range.map(
      (/** @type {number} */ end) =>
        short(end + (end < 0 ? -0.1 : 0.1) * fineStep(range), 14).length,
    ),
  );
  return h(
    "div",
    { className: "set-numbers", style: { "--digits": digits + 1 } },
    h(PointFields, { place, set }),
    filled.length > 0 && tables.map((own, key) => h(Table, { key, place, range, rows: own })),
  );
}
