// @ts-check
import { clamp, ends, short, span, tidy } from "../../core/numbers.mjs";
import { Fragment, h, Mantine } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { onArrows, sliderProps, startDrag } from "../../plots/drag.mjs";
import { part } from "../../plots/parts.mjs";
import { linear } from "../../plots/scale.mjs";
import { Beam, beamScale, Load, Pivot, spaced, tallestOf, Weight } from "./beam.mjs";
import { Drawing, Picture } from "./drawing.mjs";

/** @import { Fired } from "./beam.mjs" */
/** @import { Json, Scale, Size } from "./drawing.mjs" */
/** @typedef {(changes: { shares: number[] }) => void} Note */

const MARGIN = { top: 50, right: 20, bottom: 72, left: 56 };

/** @type {(load: Fired, share: number) => number} */
const weightOf = ({ firing }, share) => firing[0] + share * span(firing);

/**
 * One rule's weight, `share` of the way up its firing interval. Without `onShare` it cannot move.
 * @param {{ load: Fired, share: number, x: Scale, y: Scale, onShare?: (share: number) => void } & Json} props
 */
function MovableLoad({ load, share, x, y, onShare, ...rest }) {
  const { rule, firing } = load;
  const weight = weightOf(load, share);
  const move = (/** @type {number} */ by) => onShare?.(tidy(clamp(share + by, 0, 1)));
  const slider = onShare && {
    ...sliderProps(`Weight of rule ${rule + 1}`, weight, [firing[0], firing[1]]),
    "aria-orientation": "vertical",
    onKeyDown: onArrows((/** @type {number} */ steps) => move(steps / 10)),
    onPointerDown: (/** @type {Json} */ down) =>
      startDrag(down, {
        move: (/** @type {number} */ _, /** @type {number} */ dy) =>
          move((dy * y.perPixel) / span(firing)),
        end() {},
      }),
  };
  const isRaised = share === 1;
  return h(
    Load,
    { load, x, y, ...rest },
    h(Weight, { weight, y, isRaised, slider, ...part("weights", isRaised && "raised") }),
  );
}

/** @param {{ search: number[][], shares: number[], note: Note }} props */
function SearchButtons({ search, shares, note }) {
  const at = search.findIndex((each) => String(each) === String(shares));
  const isOver = at === search.length - 1;
  const said = isOver
    ? "Raising the next rule would not lower the average, so the search stops."
    : "The average lies right of the next rule, so raising that rule will lower it.";
  return h(
    "div",
    { className: "row wraps" },
    h("p", { className: "why grow", role: "status" }, said),
    h(
      Mantine.Button,
      {
        variant: isOver ? "default" : "filled",
        onClick: () => note({ shares: search[isOver ? 0 : at + 1] }),
      },
      isOver ? "Start again" : "Raise the next rule",
    ),
  );
}

/**
 * A beam whose weights the learner sets, or EIASC does. The average is the step's first reading.
 * @param {{ step: Json, shares: number[], readings: Json[], note: Note }} props
 */
export default function Weights({ step, shares, readings: [average], note }) {
  const design = useSession((state) => state.design);
  /** @type {number[][] | undefined} */
  const firings = useSession((state) => state.inference?.firing);
  const [{ name, range }] = design.outputs;
  const loads = (firings ?? []).map((firing, rule) => ({
    rule,
    firing,
    consequent: ends(design.rules[rule].then[name]),
  }));

  function draw(/** @type {Size} */ { width, height }) {
    const x = beamScale(range, [MARGIN.left, width - MARGIN.right]);
    const y = linear([0, tallestOf(loads)], [height - MARGIN.bottom, MARGIN.top]);
    const movable = (/** @type {Fired} */ load) =>
      h(MovableLoad, {
        ...{ key: load.rule, load, share: shares[load.rule], x, y },
        at: load.consequent[0],
        amount: short(weightOf(load, shares[load.rule]), 3),
        onShare: step.search ? undefined : (to) => note({ shares: shares.with(load.rule, to) }),
      });
    return h(
      Fragment,
      null,
      h(Beam, { x, y, yTitle: "weight" }),
      average &&
        h(Pivot, {
          value: average.value,
          text: `average ${average.text}`,
          x,
          y,
          ...part("average"),
        }),
      spaced(loads.map(movable)),
    );
  }
  return h(
    Picture,
    {
      title: `Each rule's weight, at its consequent for ${name}`,
      className: "weights",
      actions: h("output", { "aria-label": "Average" }, average?.text),
      foot: step.search && h(SearchButtons, { search: step.search, shares, note }),
    },
    h(Drawing, { title: "The rules' weights", draw }),
  );
}
