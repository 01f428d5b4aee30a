// @ts-check
import { h, memo } from "../../core/react.mjs";

// Lines are drawn in blocks, so that a keystroke in a long text draws only one again.
const BLOCK = 100;

/** @typedef {[start: number, end: number]} Mark */

/**
 * @param {string} line
 * @param {Mark[]} marks In order, and counted from the line's start.
 */
function marked(line, marks) {
  let done = 0;
  const parts = marks.flatMap(([start, end], key) => {
    const from = Math.max(start, done);
    const before = line.slice(done, from);
    done = Math.max(end, from);
    return [before, h("mark", { key }, line.slice(from, done))];
  });
  return [...parts, line.slice(done)];
}

const Block = memo(
  /** @param {{ text: string, first: number, marks: string }} props */
  function Block({ text, first, marks }) {
    /** @type {Mark[]} */
    const all = JSON.parse(marks);
    let start = 0;
    const lines = text.split("\n").map((line, index) => {
      const own = all
        .filter(([from, to]) => from <= start + line.length && to >= start)
        .map(([from, to]) => /** @type {Mark} */ ([Math.max(from - start, 0), to - start]));
      start += line.length + 1;
      const look = { "data-line": first + index, className: own.length ? "faulty" : undefined };
      return h("p", { key: index, ...look }, marked(line, own));
    });
    return h("div", null, lines);
  },
);

/**
 * The text once more, unseen behind the box and wrapped alike, to bear line numbers and marks.
 * @param {{ text: string, marks: { start: number, end: number }[] }} props
 */
export default function Backdrop({ text, marks }) {
  const lines = text.split("\n");
  const blocks = [];
  for (let first = 0, start = 0; first < lines.length; first += BLOCK) {
    const part = lines.slice(first, first + BLOCK).join("\n");
    const own = marks
      .filter((mark) => mark.start <= start + part.length && mark.end >= start)
      .map((mark) => [mark.start - start, mark.end - start]);
    blocks.push(h(Block, { key: first, text: part, first: first + 1, marks: JSON.stringify(own) }));
    start += part.length + 1;
  }
  return h("div", { className: "backdrop", "aria-hidden": true }, blocks);
}

/** @type {(box: HTMLTextAreaElement, at: number) => number} The line of a place, from 1. */
export const lineAt = (box, at) => box.value.slice(0, at).split("\n").length;

/** @type {(box: HTMLTextAreaElement, at: number) => Element} */
const rowAt = (box, at) =>
  /** @type {Element} */ (box.parentElement?.querySelector(`[data-line="${lineAt(box, at)}"]`));

/** @type {(box: HTMLTextAreaElement, at: number) => void} */
export const reveal = (box, at) => rowAt(box, at).scrollIntoView({ block: "nearest" });

/**
 * Where the place `at` of the text is, within the backdrop that `box` lies on.
 * @type {(box: HTMLTextAreaElement, at: number) => { left: number, top: number }}
 */
export function placeOf(box, at) {
  const [row, range] = [rowAt(box, at), new Range()];
  const nodes = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  let column = at - box.value.slice(0, at).lastIndexOf("\n") - 1;
  while (nodes.nextNode()) {
    const { length } = /** @type {Text} */ (nodes.currentNode);
    range.setStart(nodes.currentNode, Math.min(column, length));
    if ((column -= length) <= 0) break;
  }
  const frame = box.getBoundingClientRect();
  const { x, y } = range.getClientRects()[0] ?? row.getBoundingClientRect();
  return { left: x - frame.x, top: y - frame.y };
}
