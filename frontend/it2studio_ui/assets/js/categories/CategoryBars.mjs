// @ts-check
import { h } from "../core/react.mjs";
import { setColour } from "../plots/colours.mjs";

/**
 * A set of categories on the scales `x` and `y`: a bar of grade 1 for each member.
 * @param {{ variable: import("./values.mjs").CategoryInput, index: number,
 *   x: (value: number) => number, y: (grade: number) => number }} props
 */
export default function CategoryBars({ variable: { categories, sets }, index, x, y }) {
  const bars = sets[index].members.map((member) => {
    const position = categories.indexOf(member);
    return `M${x(position - 0.35)} ${y(0)}V${y(1)}H${x(position + 0.35)}V${y(0)}`;
  });
  return h("path", { className: "category-bars", style: setColour(index), d: bars.join("") });
}
