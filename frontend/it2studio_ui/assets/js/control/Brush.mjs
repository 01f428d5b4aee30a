// @ts-check
import { h, useRef, useState } from "../core/react.mjs";
import { startDrag } from "../plots/drag.mjs";

const LEAST_PIXELS = 8;

/**
 * Covers a chart of scales `x` and `y`. A drag across it gives `onRange` a range of x, and a click
 * passes through. On a touch screen a drag scrolls the page.
 * @param {{ x: any, y: any, onRange: (range: number[]) => void }} props
 */
export default function Brush({ x, y, onRange }) {
  const [ends, setEnds] = useState(/** @type {number[] | null} */ (null));
  const wasDragged = useRef(false);

  /** @param {import("react").PointerEvent} down */
  function onPointerDown(down) {
    const from = x.pixels[0] + down.clientX - down.currentTarget.getBoundingClientRect().left;
    let range = [from, from];
    wasDragged.current = false;
    if (down.pointerType === "touch") return;
    startDrag(down, {
      move(/** @type {number} */ across) {
        range = [from, x.pinned(x.invert(from + across))].sort((a, b) => a - b);
        wasDragged.current ||= Math.abs(across) >= LEAST_PIXELS;
        if (wasDragged.current) setEnds(range);
      },
      end() {
        setEnds(null);
        if (range[1] - range[0] >= LEAST_PIXELS) onRange(range.map(x.invert));
      },
      cancel: () => setEnds(null),
    });
  }
  /** @param {number[]} across */
  const box = ([left, right]) => ({
    x: left,
    width: right - left,
    y: y.pixels[1],
    height: y.pixels[0] - y.pixels[1],
  });
  return h(
    "g",
    { className: "brush" },
    ends && h("rect", { ...box(ends), className: "chosen" }),
    h("rect", {
      ...box(x.pixels),
      onPointerDown,
      onClick: (/** @type {Event} */ click) => wasDragged.current && click.stopPropagation(),
    }),
  );
}
