// @ts-check
import { Answered, useAnswer } from "../../analysis/answers.mjs";
import { WIDTHS } from "../../analysis/Maps.mjs";
import Tile from "../../analysis/Tile.mjs";
import { span } from "../../core/numbers.mjs";
import { h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { extentOf } from "../../plots/painting.mjs";
import { part } from "../../plots/parts.mjs";
import { titleOf } from "../../plots/scale.mjs";
import { methodNamed } from "../../rules/methods.mjs";
import { useExplanation } from "./beam.mjs";
import { numberText, Picture } from "./drawing.mjs";

/** @import { Given, Json } from "./drawing.mjs" */

const PLANE = [0, 1];

/** @type {(values: (number | null)[]) => number?} */
const spreadOf = (values) => (values.includes(null) ? null : span(extentOf([values])));

/** @param {{ surfaces: Json[], asked: { design: Json, axes: number[] } }} props */
function Tiles({ surfaces: all, asked }) {
  const here = useExplanation()?.methods;
  const surfaces = all.slice(0, 3);
  const [output] = asked.design.outputs;
  const domain = extentOf(
    surfaces.flatMap(({ values }) => values),
    output.range,
  );
  /** @type {number[][]} */
  const first = surfaces[0].values;
  const spreads = first.map((cells, row) =>
    cells.map((_, column) => spreadOf(surfaces.map(({ values }) => values[row][column]))),
  );
  /** @type {(names: string[], value: number?, map: Json) => import("react").ReactNode} */
  const tile = (names, value, map) =>
    h(
      "div",
      { key: names[0], ...part(...names) },
      h(Tile, { asked, heading: names[0], note: here && numberText(value, 3), ...map }),
    );
  return h(
    "div",
    { className: "tiles" },
    surfaces.map(({ method, values }) =>
      tile([methodNamed(method).title, method, "surfaces"], here?.[method] ?? null, {
        ...{ values, domain, title: titleOf(output) },
      }),
    ),
    tile(
      ["Largest difference", "difference"],
      spreadOf(surfaces.map(({ method }) => here?.[method] ?? null)),
      {
        ...{ values: spreads, title: "difference", colours: WIDTHS },
        domain: [0, extentOf(spreads, [0, 0])[1] || 1],
      },
    ),
  );
}

/** The map of each output method, and a map of how far they differ. @param {Given} props */
export default function Surfaces({ step }) {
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
    h(Answered, { answer }, (/** @type {any} */ reply) => h(Tiles, reply)),
  );
}
