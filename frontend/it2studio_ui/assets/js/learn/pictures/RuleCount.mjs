// @ts-check
import { clamp, counted } from "../../core/numbers.mjs";
import { h, Mantine, useState } from "../../core/react.mjs";
import { getState } from "../../core/state.mjs";
import { part } from "../../plots/parts.mjs";
import { Drawing, label, NARROW, Picture } from "./drawing.mjs";

/** @import { Given, Size } from "./drawing.mjs" */

const SETS = [2, 3, 4, 5, 6, 7];
const INPUTS = [1, 2, 3, 4];
const BETWEEN_BLOCKS = 0.45; // cells

/** Where the cells along one side start, if `inputs` of them (0 to 2) run that way. @type {(sets: number, inputs: number) => number[]} */
const starts = (sets, inputs) =>
  Array.from({ length: sets ** inputs }, (_, at) => at + BETWEEN_BLOCKS * Math.floor(at / sets));

/** @type {(cells: number[]) => number} */
const lengthOf = (cells) => cells[cells.length - 1] + 1;

/** A square for each rule of a full rule base, with one to four inputs. @param {Given} props */
export default function RuleCount({ withheld }) {
  const [sets, setSets] = useState(() => clamp(getState().design.inputs[0].sets.length, 2, 7));
  function draw(/** @type {Size} */ { width, height }) {
    const isNarrow = width < NARROW;
    const grids = INPUTS.map((inputs) =>
      [Math.floor, Math.ceil].map((round) => starts(sets, round(inputs / 2))),
    );
    const shares = isNarrow ? [0.17, 0.19, 0.21, 0.43] : [0.1, 0.16, 0.18, 0.56];
    const cell = Math.min(
      (height - 56) / lengthOf(grids[3][1]),
      ...grids.map(([across], at) => (shares[at] * width - 10) / lengthOf(across)),
    );
    const base = (height - 50 + cell * lengthOf(grids[3][1])) / 2;
    const side = Math.max(cell - clamp(cell / 8, 0.7, 3), 1);
    return grids.map(([across, up], at) => {
      const inputs = INPUTS[at];
      const centre = width * shares.slice(0, at).reduce((a, b) => a + b, shares[at] / 2);
      const left = centre - (cell * lengthOf(across)) / 2;
      const squares = across.flatMap((column) =>
        up.map((row) => `M${left + cell * column} ${base - cell * row}h${side}v${-side}h${-side}z`),
      );
      const count = withheld && inputs > 2 ? "?" : (sets ** inputs).toLocaleString("en");
      const centred = { textAnchor: "middle" };
      return h(
        "g",
        { key: inputs, ...part(counted(inputs, "input")) },
        h("path", { className: "solid", d: squares.join("") }),
        label(counted(inputs, "input"), centre, base + 18, { ...centred, className: "soft" }),
        label(isNarrow ? count : `${count} rules`, centre, base + 39, {
          ...centred,
          className: "large",
        }),
      );
    });
  }
  const choice = h(
    "div",
    { className: "row wraps" },
    "Sets for each input",
    h(Mantine.SegmentedControl, {
      className: "grow",
      "aria-label": "Sets for each input",
      data: SETS.map(String),
      value: String(sets),
      onChange: (/** @type {string} */ chosen) => setSets(Number(chosen)),
    }),
  );
  const title = "One square for each rule";
  return h(
    Picture,
    { title, className: "rule-squares", foot: choice },
    h(Drawing, { title, draw }),
  );
}
