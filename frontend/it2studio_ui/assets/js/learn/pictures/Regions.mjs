// @ts-check
import { Answered } from "../../analysis/answers.mjs";
import { regionTile, rulesFiring } from "../../analysis/Maps.mjs";
import { middle } from "../../core/numbers.mjs";
import { Fragment, h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { part } from "../../plots/parts.mjs";
import { linear } from "../../plots/scale.mjs";
import Footprint from "../../sets/Footprint.mjs";
import { useFollowing } from "../following.mjs";
import { Picture } from "./drawing.mjs";

/** @import { Given, Json, Scale } from "./drawing.mjs" */

const SIZE = 121;
// Above the map, in the room that the style sheet leaves there.
const SETS = linear([0, 1], [-2, -84]);

/**
 * The [column, row] of a cell near the middle of each region, in the order of reading.
 * @type {(regions: (number | null)[][]) => number[][]}
 */
function middlesOf(regions) {
  const cells = regions
    .toReversed()
    .flatMap((row, down) =>
      row.flatMap((region, column) =>
        region === null ? [] : { region, place: [column, regions.length - 1 - down] },
      ),
    );
  return [...Map.groupBy(cells, ({ region }) => region).values()].map((group) => {
    const [first, last] = [group[0].place, group[group.length - 1].place];
    const centre = [0, 1].map((axis) => middle([first[axis], last[axis]]));
    const away = (/** @type {number[]} */ [a, b]) => Math.hypot(a - centre[0], b - centre[1]);
    return group.map(({ place }) => place).reduce((a, b) => (away(b) < away(a) ? b : a));
  });
}

/** @param {{ heading: string, name: string, maps: Json }} props `maps` is a reply of POST /maps. */
function NumberedMap({
  heading,
  name,
  maps: {
    asked,
    axes,
    design: { rule_regions: found },
  },
}) {
  const [input] = asked.design.inputs;
  const overlay = (/** @type {Scale} */ x, /** @type {Scale} */ y) =>
    h(
      Fragment,
      null,
      input.sets.map((/** @type {Json} */ set, /** @type {number} */ index) =>
        h(Footprint, { key: index, set, of: input.name, index, x, y: SETS }),
      ),
      middlesOf(found.regions).map(([column, row], at) =>
        h(
          "text",
          { key: at, className: "region-number", x: x(axes[0][column]), y: y(axes[1][row]) },
          at + 1,
        ),
      ),
    );
  return h(
    "div",
    part(name, "regions"),
    regionTile(asked, heading, found, rulesFiring, { overlay }),
  );
}

/** The regions in which the same rules fire, as the step began and as they are now. @param {Given} props */
export default function Regions({ step }) {
  const design = useSession((state) => state.design);
  const request = { point: step.point, axes: [0, 1], size: SIZE };
  const first = useFollowing("/maps", { ...request, design: step.design });
  const now = useFollowing("/maps", { ...request, design });
  /** @type {(answer: any, heading: string, name: string) => unknown} */
  const map = (answer, heading, name) =>
    h(Answered, { answer }, (/** @type {Json} */ maps) => h(NumberedMap, { heading, name, maps }));
  return h(
    Picture,
    { title: "In each region, the same rules fire", className: "region-maps" },
    h("div", { className: "tiles" }, map(first, "At first", "first map"), map(now, "Now", "map")),
  );
}
