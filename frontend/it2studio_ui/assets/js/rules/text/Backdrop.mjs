// @ts-check
import { h, memo } from "../../core/react.mjs";

// The browser skips laying out a block that did not change, and React skips drawing it.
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

/**
 * Where the place `at` of the text is, within the backdrop that `box` lies on.
 * @type {(box: HTMLTextAreaElement, at: number) => { left: number, top: number, height: number }}
 */
export function placeOf(box, at) {
  const lines = box.value.slice(0, at).split("\n");
  const line = /** @type {Element} */ (
    box.parentElement?.querySelector(`[data-line="${lines.length}"]`)
  );
  const range = new Range();
  const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  let left = lines[lines.length - 1].length;
  while (nodes.nextNode()) {
    const { length } = /** @type {Text} */ (nodes.currentNode);
    range.setStart(nodes.currentNode, Math.min(left, length));
    if ((left -= length) <= 0) break;
  }
  const frame = box.getBoundingClientRect();
  const found = range.getClientRects()[0];
  const { x, y } = found ?? line.getBoundingClientRect();
  return { left: x - frame.x, top: y - frame.y, height: 18 };
}
