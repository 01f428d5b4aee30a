// @ts-check
import { clamp, middle, span } from "../../core/numbers.mjs";
import { classes, Fragment, h, Mantine, useState } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { setColour } from "../../plots/colours.mjs";
import { part } from "../../plots/parts.mjs";
import { linear } from "../../plots/scale.mjs";
import { gradesAt } from "../../sets/shapes.mjs";
import { Beam } from "./beam.mjs";
import {
  AnnotatedSets,
  box,
  gradeText,
  intervalText,
  label,
  outline,
  Picture,
  withUnit,
} from "./drawing.mjs";
import { GradeMarks } from "./ReadOff.mjs";

/** @import { Room } from "./drawing.mjs" */
/** @typedef {(along: number) => number} Opinion Its share of the way from the lower function to the upper. */

const MOST_DRAWN = 6;
/** @type {Opinion[]} */
const TEN_PEOPLE = [0, 0.13, 0.22, 0.36, 0.45, 0.53, 0.66, 0.78, 0.87, 1].map(
  (share) => () => share,
);
const PERSON = "m0-21a4.5 4.5 0 1 0 .01 0zm-7 21v-4a7 7 0 0 1 14 0v4z";

/** @returns {Opinion} */
function wander() {
  const [level, pace, phase] = [
    0.2 + 0.6 * Math.random(),
    8 + 30 * Math.random(),
    7 * Math.random(),
  ];
  return (along) => level + Math.min(level, 1 - level) * Math.sin(pace * along + phase);
}

/**
 * The grades at the point, laid out on an axis of their own.
 * @param {{ grades: number[], said: number[], title: string, pixels: number[], base: number }} props
 */
function GradeLine({ grades, said, title, pixels, base }) {
  const x = linear([0, 1], pixels);
  const y = linear([0, 1], [base, base - 1]);
  const centre = clamp(x(middle(grades)), pixels[0] + 105, pixels[1] - 105);
  const text = `${intervalText(grades)}, ${gradeText(span(grades))} wide`;
  return h(
    Fragment,
    null,
    h(Beam, { x, y, yTicks: [], xTitle: title }),
    h(
      "g",
      part("interval", "grade"),
      h("rect", { className: "area", ...box(grades.map(x), [base, base - 34]) }),
      h("path", { className: "level", d: `M${x(grades[0])} ${base}H${x(grades[1])}` }),
      label(text, centre, base - 47, { textAnchor: "middle" }),
    ),
    h(
      "g",
      { className: "people", ...part("opinions", "embedded") },
      said.map((grade, key) => h("path", { key, d: `M${x(grade)} ${base - 5}${PERSON}` })),
    ),
  );
}

/** @param {Room & { opinions: Opinion[] }} props */
function Curves({ x, y, size, opinions }) {
  const input = useSession((state) => state.design.inputs[0]);
  const inference = useSession((state) => state.inference);
  const [set] = input.sets;
  /** @type {(opinion: Opinion, at: number, grades?: number[]) => number} */
  const gradeBy = (opinion, at, grades = gradesAt(set, at)) =>
    grades[0] + opinion((at - input.range[0]) / span(input.range)) * span(grades);
  const pixels = input.range.map(x.pinned);
  const inRange = linear(pixels.map(x.invert), pixels);

  function atPoint() {
    const [value, grades] = [inference.point[0], inference.grades[0][0]];
    const marks = ["lower", "upper"].map((name, bound) => ({
      grades: [grades[bound]],
      text: `${name} ${gradeText(grades[bound])}`,
      props: part(name, `${set.name} ${name}`, "grade", "interval"),
    }));
    return h(
      Fragment,
      null,
      h(GradeMarks, { at: x.pinned(value), x, y, marks }),
      h(GradeLine, {
        ...{ grades, pixels: x.pixels, base: size.height - 40 },
        said: opinions.map((opinion) => gradeBy(opinion, value, grades)),
        title: `grade of ${withUnit(value, input)} in ${set.name}`,
      }),
    );
  }
  return h(
    "g",
    { style: setColour(0) },
    h(
      "g",
      { className: "opinions", ...part("opinions", "embedded") },
      opinions.map((opinion, key) =>
        h("path", { key, d: outline(inRange, y, (at) => gradeBy(opinion, at)) }),
      ),
    ),
    inference && atPoint(),
  );
}

/**
 * The first set's footprint, filled with ten people's curves or, if it `wanders`, with random ones.
 * @param {{ wanders?: boolean }} props
 */
export default function Opinions({ wanders = false }) {
  const name = useSession((state) => state.design.inputs[0].sets[0].name);
  const [opinions, setOpinions] = useState(() => (wanders ? [wander()] : TEN_PEOPLE));
  const another = () => setOpinions([...opinions, wander()].slice(-MOST_DRAWN));
  return h(
    Picture,
    {
      title: wanders ? `Embedded sets of ${name}` : `Ten people draw “${name}”`,
      className: classes("first-set", wanders && "still wanders"),
      actions: wanders && h(Mantine.Button, { variant: "light", onClick: another }, "Draw another"),
    },
    h(AnnotatedSets, { share: 0.79, draw: (room) => h(Curves, { ...room, opinions }) }),
  );
}
