// @ts-check
import { Fragment, h, MantineHooks } from "../core/react.mjs";
import OutputValues, { UnderResultBar } from "./OutputValues.mjs";

/** Whether the window is at least so many pixels wide. @param {number} width */
export const useIsAsWideAs = (width) =>
  MantineHooks.useMediaQuery(`(width >= ${width}px)`, false, { getInitialValueInEffect: false });

/** Whether the style sheet puts a page's panels one under another. */
export const useIsStacked = () => !useIsAsWideAs(1100);

/**
 * Where panels are stacked, the outputs leave theirs for a bar that stays at the top of the
 * window, so that a drag and its result are in view together.
 * @param {object} props
 * @param {boolean} [props.shown] By default, wherever a page's panels are stacked.
 * @param {import("react").ReactNode} [props.result] What the bar holds, if not just the outputs.
 * @param {import("react").ReactNode} props.children The panels.
 */
export default function ResultBar({ shown, result = h(OutputValues), children }) {
  const isStacked = useIsStacked();
  const value = shown ?? isStacked;
  return h(
    Fragment,
    null,
    value && h("section", { className: "result-bar", "aria-label": "Result" }, result),
    h(UnderResultBar, { value }, children),
  );
}
