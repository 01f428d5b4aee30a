// @ts-check
import IconButton from "../controls/IconButton.mjs";
import { classes, h } from "../core/react.mjs";
import { ZOOM_STEP } from "./zoom.mjs";

/**
 * `name` is the plot's, for screen readers. `about` is the place that stays put, as in `zoom.change`.
 * @param {{ zoom: import("./zoom.mjs").Zoom, name: string, about?: number[] }} props
 */
export default function ZoomButtons({ zoom, name, about }) {
  /** @type {(icon: string, label: string, title: string, factor: number) => unknown} */
  const step = (icon, label, title, factor) =>
    h(IconButton, { icon, label, title, onClick: () => zoom.change({ factor, about }) });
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
