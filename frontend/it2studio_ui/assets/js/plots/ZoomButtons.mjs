// @ts-check
import IconButton from "../controls/IconButton.mjs";
import { clamp, span } from "../core/numbers.mjs";
import { classes, h } from "../core/react.mjs";
import { ZOOM_STEP } from "./zoom.mjs";

/**
 * `name` is the plot's, for screen readers. `focus` gives the values that are to stay in view.
 * @param {{ zoom: import("./zoom.mjs").Zoom, name: string, focus?: () => number[] }} props
 */
export default function ZoomButtons({ zoom, name, focus }) {
  const about = () =>
    focus?.().map((value, axis) =>
      clamp((value - zoom.domains[axis][0]) / span(zoom.domains[axis]), 0, 1),
    );
  /** @type {(icon: string, label: string, title: string, factor: number) => unknown} */
  const step = (icon, label, title, factor) =>
    h(IconButton, { icon, label, title, onClick: () => zoom.change({ factor, about: about() }) });
  return h(
    "span",
    { className: classes("zoom-buttons", zoom.isZoomed && "zoomed") },
    h(IconButton, {
      icon: "zoom-reset",
      label: `Show all of ${name}`,
      title: "Show all (0)",
      disabled: !zoom.isZoomed,
      onClick: zoom.reset,
    }),
    step("zoom-out", `Zoom out of ${name}`, "Zoom out (−)", 1 / ZOOM_STEP),
    step("zoom-in", `Zoom into ${name}`, "Zoom in (+), or pinch, or Ctrl+wheel", ZOOM_STEP),
  );
}
