// @ts-check
// Moving about the grid of rules and selecting blocks of it, as in a spreadsheet.
import { clamp } from "../core/numbers.mjs";
import { useRef } from "../core/react.mjs";
import { between, selectRules, toggleRule } from "./selection.mjs";

/** @import { KeyboardEvent, MouseEvent } from "react" */

// A press that slips by fewer pixels is still a click.
const SLIP = 6;
/** @type {Record<string, number[]>} */
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** The [row, column] of the cell that `target` is in. @param {EventTarget?} target */
function cellAt(target) {
  const cell = /** @type {Element?} */ (target)?.closest("td");
  const row = /** @type {HTMLTableRowElement?} */ (cell?.parentElement);
  return cell && row ? [row.sectionRowIndex, cell.cellIndex - 1] : null;
}

/**
 * The listeners for the body of the grid's table.
 * @param {number[][]} cells Each cell's rule, or -1.
 */
export function useGridSelection(cells) {
  // The block runs from the cell that was last entered to the `corner`.
  const block = useRef({ anchor: [0, 0], corner: [0, 0] });
  const pressedAt = useRef(/** @type {number[]?} */ (null));

  /** @param {number[]} corner */
  function extendTo(corner) {
    const { anchor } = block.current;
    block.current = { anchor, corner };
    const rows = between(cells, anchor[0], corner[0]);
    selectRules(rows.flatMap((row) => between(row, anchor[1], corner[1])));
  }

  /** @type {(body: HTMLTableSectionElement, cell: number[]) => void} */
  function enter(body, cell) {
    block.current = { anchor: cell, corner: cell };
    extendTo(cell);
    body.rows[cell[0]].cells[cell[1] + 1].querySelector("input")?.focus();
  }

  return {
    /** @param {import("react").FocusEvent} event */
    onFocus({ target }) {
      const cell = cellAt(target);
      if (cell) block.current = { anchor: cell, corner: cell };
    },
    /** @param {MouseEvent<HTMLTableSectionElement>} event */
    onMouseDownCapture(event) {
      const cell = cellAt(event.target);
      if (!cell || event.button !== 0) return;
      const toggles = event.ctrlKey || event.metaKey;
      const hasAnchor = event.currentTarget.contains(document.activeElement);
      // A second click in the box that is being typed in places the caret.
      const placesCaret = event.target === document.activeElement && !toggles;
      pressedAt.current = toggles ? null : [event.clientX, event.clientY];
      if (!placesCaret) event.preventDefault();
      if (toggles) toggleRule(cells[cell[0]][cell[1]]);
      else if (event.shiftKey && hasAnchor) extendTo(cell);
      else enter(event.currentTarget, cell);
      event.stopPropagation();
    },
    /** @param {MouseEvent} event */
    onMouseMove({ target, buttons, clientX, clientY }) {
      if (buttons !== 1) pressedAt.current = null;
      const [from, cell] = [pressedAt.current, cellAt(target)];
      if (from && cell && Math.hypot(clientX - from[0], clientY - from[1]) > SLIP) extendTo(cell);
    },
    /** @param {KeyboardEvent<HTMLTableSectionElement>} event */
    onKeyDown(event) {
      const box = /** @type {HTMLInputElement} */ (event.target);
      const step = STEPS[event.key];
      const { anchor, corner } = block.current;
      if (event.key === "Escape") extendTo(anchor);
      if (!step || "typing" in box.dataset) return;
      const atEnds = [box.selectionStart === 0, box.selectionEnd === box.value.length];
      const isFree = event.shiftKey ? atEnds.every(Boolean) : atEnds[Number(step[1] > 0)];
      if (step[1] && !isFree) return;
      event.preventDefault();
      const last = [cells.length - 1, cells[0].length - 1];
      const next = (event.shiftKey ? corner : anchor).map((at, axis) =>
        clamp(at + step[axis], 0, last[axis]),
      );
      if (event.shiftKey) extendTo(next);
      else enter(event.currentTarget, next);
    },
  };
}
