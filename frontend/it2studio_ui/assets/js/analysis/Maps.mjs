import Panel from "../controls/Panel.mjs";
import { counted, short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import AxisChoices from "../output/AxisChoices.mjs";
import OutputChoice from "../output/OutputChoice.mjs";
import { ramp } from "../plots/colours.mjs";
import { extentOf } from "../plots/painting.mjs";
import { whyEmpty } from "../rules/formulas.mjs";
import { useGridRequest } from "./grid.mjs";
import { Answered, useAnswer } from "./answers.mjs";
import Tile from "./Tile.mjs";

export const WIDTHS = ramp(["#f3f1fb", "#b4bef5", "#5e6fe0", "#28246b"]);
const REGIONS = ramp([
  "#7fb2dd",
  "#f2c078",
  "#7ccbb0",
  "#e3a1c3",
  "#a99be0",
  "#e8e08a",
  "#ec9a7a",
  "#5b8bb8",
]);

const rowsOf = (values) => (Array.isArray(values[0]) ? values : [values]);

export const rulesFiring = (upper, lower) =>
  `${counted(upper, "rule")} firing, ${lower} with a lower firing`;

/** `words` describes a region by its counts. `rest` are further props of the `Tile`. */
export function regionTile(asked, heading, { regions, counts }, words, rest = {}) {
  // Eight colours take turns; the small remainder keeps like-coloured regions' border drawn.
  const shade = (region) => (region === null ? null : (region % 8) / 7 + region * 1e-9);
  const isMap = asked.axes.length > 1;
  function describe({ value, row, column }) {
    const region = isMap ? regions[row][column] : value;
    return region === null ? whyEmpty(asked.design) : words(...counts[region]);
  }
  return h(Tile, {
    asked,
    heading,
    note: counted(counts.length, "region"),
    title: "region",
    values: isMap ? regions.map((row) => row.map(shade)) : regions,
    domain: [0, isMap ? 1 : Math.max(counts.length - 1, 0)],
    colours: REGIONS,
    regions: true,
    describe,
    ...rest,
  });
}

function tiles(reply, maps, prefix) {
  const widest = (each) => extentOf(rowsOf(each.width), [0, 0])[1];
  const domain = [0, widest(reply.design) || 1];
  // One pair of switch points can come back in patches that do not touch.
  const kinds = maps.switch_regions.counts.length;
  return [
    h(Tile, {
      asked: reply.asked,
      heading: `${prefix}interval width`,
      note: widest(maps) ? `up to ${short(widest(maps), 3)}` : "none",
      title: "width",
      values: maps.width,
      domain,
      colours: WIDTHS,
    }),
    regionTile(reply.asked, `${prefix}rules that fire`, maps.rule_regions, rulesFiring),
    regionTile(
      reply.asked,
      `${prefix}switch points`,
      maps.switch_regions,
      (left, right) =>
        left
          ? `Upper firing for ${counted(left, "rule")} at the left end, ${right} at the right`
          : "No switch point: one formula",
      kinds > 1 ? { note: `${kinds} kinds of region` } : {},
    ),
  ];
}

/** The interval's width and the two partitions of the input space, above the type-1's. */
export default function Maps() {
  const answer = useAnswer("/maps", useGridRequest());
  return h(
    Panel,
    {
      title: "What type-2 adds",
      className: "maps",
      actions: h(
        "span",
        { className: "row" },
        h(AxisChoices),
        h(OutputChoice, { label: "Output mapped" }),
      ),
    },
    h(
      "p",
      { className: "why" },
      "The output's formula changes wherever the rules that fire or the switch points do. A type-2 design can have more regions than its type-1 collapse, so it can bend in more ways. " +
        "Rules with Gaussian sets fire everywhere. Width and switch points are those of centre-of-sets.",
    ),
    h(Answered, { answer }, (reply) =>
      h(
        "div",
        { className: "tiles", style: { "--columns": 3 } },
        ...tiles(reply, reply.design, "This design: "),
        ...tiles(reply, reply.type_1, "Type-1: "),
      ),
    ),
  );
}
