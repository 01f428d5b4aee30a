// @ts-check
import { span } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";

// So that a line along the top or the bottom keeps its width.
const RIM = 2;

/**
 * Cuts off what a zoom has left outside the axes of the scales `x` and `y`.
 * @param {{ x: { pixels: number[] }, y: { pixels: number[] }, children: import("react").ReactNode }} props
 */
export default function Clipped({ x, y, children }) {
  const box = {
    x: x.pixels[0],
    y: y.pixels[1] - RIM,
    width: span(x.pixels),
    height: 2 * RIM - span(y.pixels),
  };
  return h("svg", { ...box, viewBox: Object.values(box).join(" ") }, children);
}
