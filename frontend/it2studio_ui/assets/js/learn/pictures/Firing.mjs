// @ts-check
import EmptyState from "../../controls/EmptyState.mjs";
import { span } from "../../core/numbers.mjs";
import { own } from "../../core/objects.mjs";
import { Fragment, h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import Axes from "../../plots/Axes.mjs";
import { setColour } from "../../plots/colours.mjs";
import { part } from "../../plots/parts.mjs";
import { PointMarker } from "../../plots/point.mjs";
import { linear, titleOf } from "../../plots/scale.mjs";
import { conditionsText, namesOf } from "../../rules/consequents.mjs";
import Footprint from "../../sets/Footprint.mjs";
import {
  BOUNDS,
  box,
  Drawing,
  gradeText,
  label,
  LINE_HEIGHT,
  Picture,
  stacked,
} from "./drawing.mjs";

/** @import { Given, Json, Scale, Size } from "./drawing.mjs" */
/** @typedef {{ input: Json, index: number, set: Json, value: number, grades: number[] }} Condition */
/** @typedef {{ across: Scale, up: Scale, wide: Scale, high: Scale }} Scales */

const MARGIN = { left: 48, bottom: 40, top: 20, right: 14, gap: 18 };
const ENDS = [0, 0.5, 1];

/**
 * Four quarters: the plane of the two inputs (`across`, `up`), each input's set beside it, and
 * the unit square of their grades (`wide`, `high`).
 * @type {(conditions: Condition[], size: Size) => Scales}
 */
function scalesOf([first, second], { width, height }) {
  const free = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
  const side = Math.min(0.56 * free[0], 0.66 * free[1]);
  const [right, below] = [width - MARGIN.right, MARGIN.top + side];
  return {
    across: linear(first.input.range, [MARGIN.left, right - side - MARGIN.gap]),
    up: linear(second.input.range, [height - MARGIN.bottom, below + MARGIN.gap]),
    wide: linear([0, 1], [right - side, right]),
    high: linear([0, 1], [below, MARGIN.top]),
  };
}

/** The two sets, and the way of each grade from the point to the square. @param {Scales & { conditions: Condition[] }} props */
function Sets({ conditions: [first, second], across, up, wide, high }) {
  const [left, top] = [across.pinned(first.value), up.pinned(second.value)];
  const turned = {
    x: linear(up.domain, [0, -span(up.pixels)]),
    y: linear([0, 1], [span(wide.pixels), 0]),
    transform: `matrix(0 -1 -1 0 ${wide(1)} ${up.pixels[0]})`,
  };
  /** @type {(condition: Condition, scales: Json, way: (grade: number, bound: number) => any[]) => unknown} */
  const side = ({ input, index, set, grades }, scales, way) =>
    h(
      "g",
      { style: setColour(index), ...part(`${input.name} ${set.name}`) },
      h(Footprint, { set, of: input.name, index, ...scales }),
      grades.map((grade, bound) => {
        const [d, cx, cy, text] = way(grade, bound);
        return h(
          "g",
          { key: bound, ...part(BOUNDS[bound], `${BOUNDS[bound]} grades`, "grade") },
          h("path", { className: "leader", d }),
          h("circle", { className: "dot", cx, cy, r: 5 }),
          text,
        );
      }),
    );
  const heights = stacked(
    first.grades.map((grade) => high(grade) - 10),
    high(0) - 10,
  );
  const titleFor = (/** @type {Condition} */ { input, set }) => `${input.name} is ${set.name}`;
  return h(
    Fragment,
    null,
    h(Axes, { x: across, y: high, xTicks: [], yTicks: ENDS, yTitle: titleFor(first) }),
    h(Axes, { x: wide, y: up, xTicks: ENDS, yTicks: [], xTitle: titleFor(second) }),
    side(first, { x: across, y: high }, (grade, bound) => [
      `M${left} ${top}V${high(grade)}H${wide(0)}`,
      ...[left, high(grade)],
      label(gradeText(grade), across.pixels[1], heights[bound], { textAnchor: "end" }),
    ]),
    side(second, turned, (grade, bound) => {
      const isLeft = bound ? grade > 0.8 : grade > 0.2;
      const isCrowded = bound && (isLeft || second.grades[0] <= 0.2);
      return [
        `M${left} ${top}H${wide(grade)}V${high(0)}`,
        ...[wide(grade), top],
        label(
          gradeText(grade),
          wide(grade) + (isLeft ? -5 : 5),
          up.pixels[1] + (isCrowded ? 26 : 8),
          {
            textAnchor: isLeft ? "end" : "start",
          },
        ),
      ];
    }),
  );
}

/**
 * Each firing as an area. Under the minimum only the shorter side counts, and the other is 1.
 * @param {Scales & { conditions: Condition[], isProduct: boolean, texts: string[] }} props
 */
function Areas({ conditions: [first, second], wide, high, isProduct, texts }) {
  /** @type {(sides: number[]) => Json} */
  const area = ([width, height]) => box([wide(0), wide(width)], [high(0), high(height)]);
  const given = [0, 1].map((bound) => [second.grades[bound], first.grades[bound]]);
  const sides = given.map(([a, b]) => (isProduct ? [a, b] : a < b ? [a, 1] : [1, b]));

  const heights = stacked(
    given.map(
      ([, height]) => high(height) + (high(0) - high(height) > 1.5 * LINE_HEIGHT ? 13 : -11),
    ),
    high(0) - 11,
  );
  return h(
    Fragment,
    null,
    h("rect", { className: "unit-square", ...area([1, 1]) }),
    label("area 1", wide(1), high(1) - 10, { className: "soft", textAnchor: "end" }),
    [1, 0].map((bound) =>
      h(
        "g",
        { key: bound, ...part(`${BOUNDS[bound]} firing`, "firing") },
        h("rect", { className: `firing-area ${BOUNDS[bound]}`, ...area(sides[bound]) }),
        !isProduct &&
          h("rect", { className: "stroke earlier", ...area(given[bound]), ...part("product") }),
      ),
    ),
    texts.map((text, bound) =>
      label(`${BOUNDS[bound]} ${text}`, wide(0) + 7, heights[bound], {
        key: bound,
        ...part(`${BOUNDS[bound]} firing`, "firing"),
      }),
    ),
  );
}

/** One rule's two grade intervals, as the sides of its lower and upper firing. @param {Given} props */
export default function Firing({ number, withheld }) {
  const inference = useSession((state) => state.inference);
  if (!inference) return null;
  const { design, point } = inference;
  const rule = design.rules[number - 1];
  /** @type {Condition[]} */
  const conditions = design.inputs.flatMap(
    (/** @type {Json} */ input, /** @type {number} */ at) => {
      const index = namesOf(input.sets).indexOf(own(rule?.if ?? {}, input.name));
      if (index < 0) return [];
      return {
        input,
        index,
        set: input.sets[index],
        value: point[at],
        grades: inference.grades[at][index],
      };
    },
  );
  if (
    design.inputs.length !== 2 ||
    conditions.length !== 2 ||
    rule.connective === "or" ||
    rule.weight < 1
  ) {
    const advice =
      "This picture needs two inputs, and a rule of weight 1 that joins a set of each by “and”.";
    return h(EmptyState, { title: `Rule ${number} cannot be drawn`, advice });
  }
  const isProduct = design.inference?.t_norm !== "minimum";
  /** @type {string[]} */
  const texts = inference.firing[number - 1].map((/** @type {number} */ firing) =>
    withheld ? "?" : gradeText(firing),
  );

  function draw(/** @type {Size} */ size) {
    const scales = scalesOf(conditions, size);
    const { across: x, up: y } = scales;
    const [xTitle, yTitle] = design.inputs.map(titleOf);
    return h(
      Fragment,
      null,
      h("rect", { className: "in-range", ...box(x.pixels, y.pixels) }),
      h(Axes, { x, y, xTitle, yTitle }),
      h(Sets, { conditions, ...scales }),
      h(Areas, { conditions, isProduct, texts, ...scales }),
      h(PointMarker, { axes: [0, 1], x, y }),
    );
  }
  return h(
    Picture,
    { title: `Rule ${number}: ${conditionsText(rule).replace("If", "if")}`, className: "firing" },
    h(Drawing, { title: `The firing of rule ${number}, as two areas`, draw }),
  );
}
