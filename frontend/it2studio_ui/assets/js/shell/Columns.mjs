// @ts-check
import { clamp } from "../core/numbers.mjs";
import { Children, classes, h, useRef, useState } from "../core/react.mjs";
import { onArrows, sliderProps, startDrag } from "../plots/drag.mjs";
import { recall, remember } from "../saving/memory.mjs";

/**
 * Two children side by side, with a divider to drag. The browser remembers where it was left.
 * @param {object} props
 * @param {string} props.name What the first child holds. It names the divider.
 * @param {number} props.percent The first child's usual share of the width.
 * @param {number[]} props.least The least width of each child, in pixels.
 * @param {string} [props.className]
 * @param {import("react").ReactNode} props.children
 */
export default function Columns({ name, percent: usual, least, className, children }) {
  const key = `width.${name}`;
  const [percent, setPercent] = useState(() => Number(recall(key)) || usual);
  const divider = useRef(/** @type {HTMLElement?} */ (null));
  const [first, second] = Children.toArray(children);

  /** The present share, and the function that keeps a new one within what the children allow. */
  function measure() {
    const { previousElementSibling: left, nextElementSibling: right } = divider.current ?? {};
    const [own = 0, other = 0] = [left, right].map((child) => child?.getBoundingClientRect().width);
    const perPixel = 100 / (own + other);
    const allowed = (/** @type {number} */ wanted) =>
      Math.round(10 * clamp(wanted, least[0] * perPixel, 100 - least[1] * perPixel)) / 10;
    return { from: own * perPixel, perPixel, allowed };
  }
  /** @param {number} value */
  function settle(value) {
    setPercent(value);
    remember(key, value === usual ? null : value);
  }
  /** @param {import("react").PointerEvent} down */
  function drag(down) {
    const { from, perPixel, allowed } = measure();
    let now = percent;
    startDrag(down, {
      move: (/** @type {number} */ dx) => setPercent((now = allowed(from + dx * perPixel))),
      end: () => settle(now),
      cancel: () => setPercent(percent),
    });
  }
  const tracks = `minmax(${least[0]}px, ${percent}fr) var(--space-3) minmax(${least[1]}px, ${100 - percent}fr)`;
  return h(
    "div",
    { className: classes("columns", className), style: { "--tracks": tracks } },
    first,
    h("div", {
      className: "divider",
      ref: divider,
      title: "Drag to resize. Double-click to reset.",
      ...sliderProps(`Width of the ${name}`, percent, [0, 100]),
      onPointerDown: drag,
      onDoubleClick: () => settle(usual),
      onKeyDown: onArrows((/** @type {number} */ steps) => {
        const { from, allowed } = measure();
        settle(allowed(from + steps));
      }),
    }),
    second,
  );
}
