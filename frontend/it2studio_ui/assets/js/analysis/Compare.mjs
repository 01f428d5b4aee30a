import Choice from "../controls/Choice.mjs";
import Panel from "../controls/Panel.mjs";
import { call } from "../core/api.mjs";
import { short } from "../core/numbers.mjs";
import { h, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { getState } from "../core/state.mjs";
import AxisChoices from "../output/AxisChoices.mjs";
import OutputChoice from "../output/OutputChoice.mjs";
import { DIVERGING } from "../plots/colours.mjs";
import { extentOf } from "../plots/painting.mjs";
import { titleOf } from "../plots/scale.mjs";
import { methodNamed } from "../rules/methods.mjs";
import { useGridRequest } from "./grid.mjs";
import { figure } from "./math.mjs";
import { Answered, useAnswer } from "./answers.mjs";
import Tile from "./Tile.mjs";

const OWN_VARIANTS = [
  ["type_1", "Its type-1 collapse"],
  ["methods", "The other output methods"],
];

/** [path, title] of the library's designs and of the examples. */
async function otherDesigns() {
  const [{ designs }, { examples }] = await Promise.all([
    call("GET", "/library"),
    call("GET", "/examples"),
  ]);
  return [
    ...designs
      .filter(({ id }) => id !== getState().document?.id)
      .map(({ id, name }) => [`/designs/${id}`, `Library: ${name}`]),
    ...examples.map(({ id, name }) => [`/examples/${id}`, `Example: ${name}`]),
  ];
}

function Surfaces({ surfaces, asked }) {
  const output = asked.design.outputs[asked.output];
  const nameOf = (surface, index) =>
    asked.against === "methods"
      ? methodNamed(surface.method).title
      : index === 0
        ? "This design"
        : asked.against === "type_1"
          ? "Type-1 collapse"
          : surface.name;
  const names = surfaces.map(nameOf);
  const rows = surfaces.flatMap(({ values }) => (asked.axes.length > 1 ? values : [values]));
  const domain = extentOf(rows, output.range);
  const reach = Math.max(...surfaces.map((surface) => surface.largest_difference ?? 0)) || 1;
  const surfaceTile = ({ values, at_point: here }, index) =>
    h(Tile, {
      asked,
      heading: names[index],
      note: `${figure(here)} at the point`,
      title: titleOf(output),
      values,
      domain,
    });
  const differenceTile = (surface, index) =>
    h(Tile, {
      asked,
      heading: `${names[index + 1]} − ${asked.against === "methods" ? names[0] : "this design"}`,
      title: "difference",
      values: surface.difference,
      domain: [-reach, reach],
      colours: DIVERGING,
    });
  const differences = (surface) => {
    const here = [surface.at_point, surfaces[0].at_point];
    const amounts = [
      here.includes(null) ? null : here[0] - here[1],
      surface.largest_difference,
      surface.rms_difference,
    ];
    return amounts.map((amount, column) =>
      h("td", { key: column }, amount === null ? "none" : short(amount, 3)),
    );
  };
  const summary = h(
    "table",
    { className: "working differences" },
    h(
      "thead",
      null,
      h(
        "tr",
        null,
        ["Difference", "Here", "Largest", "RMS"].map((text) =>
          h("th", { key: text, scope: "col" }, text),
        ),
      ),
    ),
    h(
      "tbody",
      null,
      surfaces
        .slice(1)
        .map((surface, index) =>
          h(
            "tr",
            { key: index },
            h("th", { scope: "row" }, names[index + 1]),
            differences(surface),
          ),
        ),
    ),
  );
  return h(
    "div",
    { className: "tiles", style: { "--columns": surfaces.length } },
    ...surfaces.map(surfaceTile),
    h("div", { className: "scrolls" }, summary),
    ...surfaces.slice(1).map(differenceTile),
  );
}

/** The session's design beside its collapse, its other methods or another design. */
export default function Compare({ against: first = "type_1" }) {
  const [{ choice, against }, setChosen] = useState({ choice: first, against: first });
  const others = useReply(otherDesigns, []).reply ?? [];
  const answer = useAnswer("/compare", { ...useGridRequest(), against });
  async function choose(chosen) {
    setChosen({
      choice: chosen,
      against: chosen.startsWith("/") ? (await call("GET", chosen)).design : chosen,
    });
  }
  return h(
    Panel,
    {
      title: "Compare with",
      className: "compare",
      actions: h(
        "span",
        { className: "row grow" },
        h(Choice, {
          className: "compare-choice",
          label: "Compare with",
          value: choice,
          options: [...OWN_VARIANTS, ...others],
          onChoose: choose,
        }),
        h("span", { className: "grow" }),
        h(AxisChoices),
        h(OutputChoice, { label: "Output compared" }),
      ),
    },
    h(Answered, { answer }, (reply) => h(Surfaces, reply)),
  );
}
