// @ts-check
import { Answered, useAnswer } from "../../analysis/answers.mjs";
import { WIDTHS } from "../../analysis/Maps.mjs";
import Tile from "../../analysis/Tile.mjs";
import { span } from "../../core/numbers.mjs";
import { Fragment, h, useMemo } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import Axes from "../../plots/Axes.mjs";
import { extentOf } from "../../plots/painting.mjs";
import { part } from "../../plots/parts.mjs";
import { linear, titleOf } from "../../plots/scale.mjs";
import { methodNamed } from "../../rules/methods.mjs";
import { useExplanation } from "./beam.mjs";
import { beside, box, Drawing, label, numberText, Picture } from "./drawing.mjs";

/** @import { Given, Json, Size } from "./drawing.mjs" */

const PLANE = [0, 1];
const DIFFERENCE = "Largest difference";

/** @type {(values: (number | null)[]) => number?} */
const spreadOf = (values) => (values.includes(null) ? null : span(extentOf([values])));

/** The outputs at the point, a row for each method. @param {{ outputs: Json, range: number[] }} props */
function AtThePoint({ outputs, range }) {
  const values = Object.values(outputs);
  function draw(/** @type {Size} */ { width, height }) {
    const x = linear(range, [12, width - 14]);
    const y = linear([values.length - 0.5, -0.5], [height - 64, 8]);
    const dot = (/** @type {[string, number]} */ [method, value], /** @type {number} */ row) => {
      const [left, anchor] = beside(x.pinned(value), x);
      const { title } = methodNamed(method);
      return h(
        "g",
        { key: method, ...part(title, method) },
        h("circle", { className: "dot", cx: x.pinned(value), cy: y(row), r: 6 }),
        label(title, left, y(row), anchor),
      );
    };
    return h(
      Fragment,
      null,
      h(Axes, { x, y, yTicks: [], xTitle: "output at the point" }),
      h("rect", { className: "area", ...box(extentOf([values]).map(x.pinned), y.pixels) }),
      Object.entries(outputs).map(dot),
    );
  }
  return h(
    "figure",
    { className: "tile" },
    h(
      "figcaption",
      null,
      h("strong", null, DIFFERENCE),
      h("span", { className: "aside" }, numberText(spreadOf(values), 3)),
    ),
    !values.includes(null) && h(Drawing, { title: "The outputs at the point", draw }),
  );
}

/** @param {{ surfaces: Json[], asked: { design: Json, axes: number[] }, isDone: boolean }} props */
function Tiles({ surfaces: all, asked, isDone }) {
  const here = useExplanation()?.methods;
  const [output] = asked.design.outputs;
  const { surfaces, domain, spreads } = useMemo(() => {
    const surfaces = all.filter(({ method }) => !methodNamed(method).joinsSets);
    /** @type {number[][][]} */
    const maps = surfaces.map(({ values }) => values);
    const spreads = maps[0].map((cells, row) =>
      cells.map((_, column) => spreadOf(maps.map((values) => values[row][column]))),
    );
    return { surfaces, spreads, domain: extentOf(maps.flat(), output.range) };
  }, [all, output]);
  if (!here) return null;
  const outputs = Object.fromEntries(surfaces.map(({ method }) => [method, here[method]]));
  const surfaceTile = (/** @type {Json} */ { method, values }) => {
    const heading = methodNamed(method).title;
    const note = numberText(here[method], 3);
    return h(
      "div",
      { key: method, ...part(heading, method, "surfaces") },
      h(Tile, { asked, heading, note, ...{ values, domain, title: titleOf(output) } }),
    );
  };
  const differenceTile = () =>
    h(Tile, {
      ...{ asked, heading: DIFFERENCE, note: numberText(spreadOf(Object.values(outputs)), 3) },
      ...{ values: spreads, title: "difference", colours: WIDTHS },
      ...{ domain: [0, extentOf(spreads, [0, 0])[1] || 1] },
    });
  return h(
    "div",
    { className: "tiles" },
    surfaces.map(surfaceTile),
    h(
      "div",
      part("difference"),
      isDone ? differenceTile() : h(AtThePoint, { outputs, range: domain }),
    ),
  );
}

/** The map of each output method, and how far they differ: at the point, and once done everywhere. @param {Given} props */
export default function Surfaces({ step, isDone }) {
  const design = useSession((state) => state.committed);
  const answer = useAnswer("/compare", {
    design,
    point: step.point,
    axes: PLANE,
    against: "methods",
  });
  return h(
    Picture,
    { title: "Three methods, three surfaces", className: "maps-of-methods" },
    h(Answered, { answer }, (/** @type {any} */ reply) => h(Tiles, { ...reply, isDone })),
  );
}
