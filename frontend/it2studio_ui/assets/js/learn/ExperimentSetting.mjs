// @ts-check
import { load } from "../core/editing.mjs";
import { h, Mantine, useEffect } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";

const MOST_BUTTONS = 3;
const MOST_MARKS = 6;

/**
 * The experiment's slider, if it has one. The lesson's design becomes the one that was tuned, so
 * that "Open in the studio" opens it.
 * @param {{ slider?: { label: string, stops: string[] } | null, design?: object }} props
 */
export default function ExperimentSetting({ slider, design }) {
  const setting = useSession((state) => state.experiment?.setting ?? 0);
  useEffect(() => void (design && getState().scratch && load(design)), [design]);
  if (!slider) return null;
  const { label, stops } = slider;
  const move = (/** @type {number | string} */ to) =>
    setState({ experiment: { ...getState().experiment, setting: Number(to) } });
  const control =
    stops.length <= MOST_BUTTONS
      ? h(Mantine.SegmentedControl, {
          "aria-label": label,
          data: stops.map((text, index) => ({ value: String(index), label: text })),
          value: String(setting),
          onChange: move,
        })
      : h(Mantine.Slider, {
          className: "grow",
          thumbLabel: label,
          thumbValueText: stops[setting],
          label: null,
          max: stops.length - 1,
          marks: stops.length <= MOST_MARKS ? stops.map((_, value) => ({ value })) : [],
          value: setting,
          onChange: move,
        });
  return h(
    "div",
    { className: "row experiment-setting" },
    h("span", null, label),
    control,
    stops.length > MOST_BUTTONS && h("strong", null, stops[setting]),
  );
}
