// @ts-check
import { clamp, fineStep, roundTo, short, span } from "../core/numbers.mjs";
import { Fragment, h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** @import { FuzzySet, Handle } from "./handleKinds.mjs" */

/**
 * A handle's value, without the digits that are far finer than a drag over `range` can set.
 * @type {(handle: Handle & { steepness?: boolean }, range: number[]) => number}
 */
export const readable = ({ value, upright, steepness }, range) =>
  upright || steepness
    ? Number(value.toPrecision(5))
    : roundTo(value, fineStep(range) / 10) || value;

/**
 * Says what the handle drawn `at` those pixels is, and what it has snapped to or is stopped by.
 * @param {{ plot: import("./dragging.mjs").Plot, set: FuzzySet, handle: Handle, at: number[], width: number, lock?: string }} props
 */
export default function HandleTip({ plot: { x, y, atRest }, set, handle, at, width, lock }) {
  const note = useSession((state) => state.dragNote);
  const extent = span(x.domain) < span(atRest.range) ? x.domain : atRest.range;
  const grade = handle.lift ? `, grade ${short(handle.lift(set).value, 3)}` : "";
  const isAbove = at[1] >= y.pixels[1];
  // Shifting it by its own share of the way across keeps it on the plot, whatever its width.
  const share = 100 * clamp(at[0] / width, 0, 1);
  const transform = `translate(${-share}%, ${isAbove ? "calc(-100% - 11px)" : "13px"})`;
  const guide = { top: y.pixels[1], height: -span(y.pixels) };
  return h(
    Fragment,
    null,
    note?.at !== undefined &&
      h("div", { className: "snap-guide", style: { ...guide, left: x.pinned(note.at) } }),
    h(
      "div",
      { className: "handle-tip", role: "tooltip", style: { left: at[0], top: at[1], transform } },
      `${set.name}: ${handle.name} `,
      h("strong", null, short(readable(handle, extent), 14) + grade),
      lock && h("span", null, " · locked"),
      note && h("span", null, ` · ${note.text}`),
    ),
  );
}
