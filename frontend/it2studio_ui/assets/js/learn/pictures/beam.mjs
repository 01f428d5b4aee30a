// @ts-check
// Rules as loads on a beam, each standing at its consequent. The server finds every balance.
import { ends, middle, span } from "../../core/numbers.mjs";
import { own, withValue } from "../../core/objects.mjs";
import { classes, Fragment, h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import Axes from "../../plots/Axes.mjs";
import { setColour } from "../../plots/colours.mjs";
import { part } from "../../plots/parts.mjs";
import { linear } from "../../plots/scale.mjs";
import { kindOf, namesOf, setNameOf } from "../../rules/consequents.mjs";
import { useFollowing } from "../following.mjs";
import { box, label } from "./drawing.mjs";

/** @import { ReactNode } from "react" */
/** @import { Json, Scale } from "./drawing.mjs" */
/** @typedef {{ rule: number, firing: number[], consequent: number[] }} Fired */

const MOST_RULES = 25;
// In pixels: a load's width with a gap, a letter of its label, and a line.
const [PITCH, LETTER, LINE] = [30, 7, 17];

/**
 * Every number between the point and the first output: the reply of POST /explain.
 * @param {string} [method] The output method, if not the design's own.
 */
export function useExplanation(method) {
  const given = useSession((state) => state.design);
  const design = method ? withValue(given, ["inference", "method"], method) : given;
  const point = useSession((state) => state.point);
  return useFollowing("/explain", { design, point, output: 0, most_rules: MOST_RULES }).reply;
}

/**
 * The rules that fire, in their order. In a small design, also the silent ones that end in numbers.
 * @type {(explanation: Json) => Fired[]}
 */
export function loadsOf({ rules: fired, asked: { design } }) {
  return design.rules.flatMap((/** @type {Json} */ { then }, /** @type {number} */ rule) => {
    const found = fired.find((/** @type {Fired} */ each) => each.rule === rule);
    const given = own(then, design.outputs[0].name);
    if (found || given === undefined || design.rules.length > MOST_RULES) return found ?? [];
    const isPlain = ["number", "interval"].includes(kindOf(given));
    return isPlain ? { rule, firing: [0, 0], consequent: ends(given) } : [];
  });
}

/**
 * The rules that have their upper firing in the left end (0) or the right end (1).
 * @type {(explanation: Json, end: number) => number[]}
 */
export function raisedIn({ reduction }, end) {
  const search = reduction?.[end];
  return search ? search.items.slice(0, search.steps.eiasc.at(-1).raised ?? 0) : [];
}

/** A rule wears the colour of its set, where there is one input. @type {(design: Json, rule: number) => Json} */
export function ruleColour({ inputs: [input, other], rules }, rule) {
  const index = namesOf(input.sets).indexOf(setNameOf(own(rules[rule].if, input.name)));
  return other || index < 0 ? {} : setColour(index);
}

/** @type {(range: number[], pixels: number[]) => Scale} */
export const beamScale = (range, pixels) =>
  linear([range[0] - span(range) / 8, range[1] + span(range) / 8], pixels);

/** @type {(loads: Fired[]) => number} */
export const tallestOf = (loads) => Math.max(0, ...loads.map(({ firing }) => firing[1])) || 1;

/** @param {{ x: Scale, y: Scale } & Json} props The rest are for `Axes`. */
export const Beam = ({ x, y, ...axes }) =>
  h(
    Fragment,
    null,
    h(Axes, { x, y, ...axes }),
    h("rect", { className: "beam", ...box(x.pixels, [y(0) - 1.5, y(0) + 1.5]), ...part("beam") }),
  );

/**
 * A weight within a load, `aside` pixels from its middle. A `slider`'s props go to its knob.
 * @param {{ weight: number, y: Scale, isRaised: boolean, aside?: number, slider?: Json } & Json} props
 */
export function Weight({ weight, y, isRaised, aside = 0, slider, ...rest }) {
  return h(
    "g",
    { className: classes("stem", isRaised && "raised"), ...rest },
    h("path", { d: `M${aside} ${y(0)}V${y(weight)}` }),
    h(
      "g",
      { transform: `translate(${aside} ${y(weight)})`, ...slider },
      slider && h("circle", { className: "reach", r: 22 }),
      h("circle", { className: "knob", r: slider ? 9 : 5.5 }),
    ),
  );
}

/** @type {(props: Json) => string} */
const nameOf = ({ load, name }) => name ?? `Rule ${load.rule + 1}`;

/** @type {(props: Json) => { left: number, top: number }} */
const ownPlace = ({ load, x, y, at = middle(load.consequent) }) => ({
  left: x.pinned(at),
  top: y(load.firing[1]),
});

/**
 * These `Load` elements, each given a `place`. Those of one consequent stand side by side, and a
 * label that would cover another moves to the nearest free line, if the plot has one.
 * @param {Json[]} elements
 */
export function spaced(elements) {
  const wanted = elements.map(({ props }) => ownPlace(props));
  /** @type {{ left: number, top: number, width: number }[]} */
  const taken = [];
  return elements.map(({ type, key, props }, index) => {
    const { y, amount = "" } = props;
    const own = wanted[index];
    const together = wanted.filter((other) => other.left === own.left);
    const left = own.left + PITCH * (together.indexOf(own) - (together.length - 1) / 2);
    const width = LETTER * Math.max(nameOf(props).length, amount.length);
    const height = amount ? 2 * LINE : LINE;
    const near = taken.filter((other) => Math.abs(other.left - left) < (other.width + width) / 2);
    const [top = own.top] = [own.top, ...near.flatMap(({ top }) => [top - height, top + height])]
      .filter((top) => top >= y.pixels[1] && top <= y(0))
      .filter((top) => near.every((other) => Math.abs(other.top - top) > height - 1))
      .sort((a, b) => Math.abs(a - own.top) - Math.abs(b - own.top));
    taken.push({ left, top, width });
    return h(type, { ...props, key, place: { left, top } });
  });
}

/**
 * A rule's firing interval at its consequent, under its name and `amount`, around its weights.
 * @param {{ load: Fired, x: Scale, y: Scale, at?: number, name?: string, amount?: string, children?: ReactNode } & Json} props
 */
export function Load({ load, x, y, at, name, amount, children, style, place }) {
  const { left, top } = place ?? ownPlace({ load, x, y, at });
  const number = load.rule + 1;
  const centred = { textAnchor: "middle" };
  return h(
    "g",
    { transform: `translate(${left} 0)`, style, ...part(`rule ${number}`, "rules") },
    h("rect", {
      className: "room",
      ...box([-14, 14], load.firing.map(y)),
      rx: 4,
      ...part("firing"),
    }),
    label(nameOf({ load, name }), 0, top - (amount ? 36 : 16), { ...centred, className: "plain" }),
    amount && label(amount, 0, top - 19, { ...centred, className: "soft" }),
    children,
  );
}

/**
 * Where the beam balances, with its `text` under it or, by `side` (-1 or 1), next to it.
 * @param {{ value: number, text: string, x: Scale, y: Scale, drop?: number, side?: number } & Json} props
 */
export function Pivot({ value, text, x, y, drop = 22, side = 0, style, ...rest }) {
  const at = x.pinned(value);
  const reach = 4.2 * text.length;
  const shift = Math.max(reach - at, 0) + Math.min(x.pixels[1] - reach - at, 0);
  return h(
    "g",
    { className: "pivot", style: { ...style, translate: `${at}px ${y(0)}px` }, ...rest },
    h("path", { className: "plumb", d: `M0 ${drop}V${span(y.pixels)}` }),
    h("path", { className: "solid", d: `M0 ${drop}l10 16h-20z` }),
    side
      ? label(text, 14 * side, drop + 10, { textAnchor: side < 0 ? "end" : "start" })
      : label(text, shift, drop + 29, { textAnchor: "middle" }),
  );
}
