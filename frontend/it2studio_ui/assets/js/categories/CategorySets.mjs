// @ts-check
import Flyout from "../controls/Flyout.mjs";
import { classes, h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import CategorySetForm from "./CategorySetForm.mjs";

/**
 * A set that holds one category under its own name needs no line: that category stands for it.
 * @param {import("./values.mjs").CategorySet} set
 */
const isOwnCategory = ({ name, members }) => members.length === 1 && members[0] === name;

/**
 * The sets that group an input's categories. Each opens its form, unless they are `fixed`.
 * @param {{ input: number, variable: import("./values.mjs").CategoryInput, fixed: boolean }} props
 */
export default function CategorySets({ input, variable: { categories, sets }, fixed }) {
  const current = useSession((state) => categories[state.point[input]]);
  const lines = sets.map((set, index) => {
    /** @param {object} open */
    const button = (open) =>
      h(
        "button",
        {
          type: "button",
          className: classes("row category-set", set.members.includes(current) && "holds"),
          title: fixed ? undefined : `Change the set ${set.name}`,
          disabled: fixed,
          ...open,
        },
        h("span", { className: "swatch", style: setColour(index) }),
        h("strong", null, set.name),
        h("span", { className: "aside" }, set.members.join(", ")),
      );
    /** @param {() => void} close */
    const children = (close) => h(CategorySetForm, { input, index, close });
    return (
      !isOwnCategory(set) && h(Flyout, { key: index, position: "bottom-start", button, children })
    );
  });
  return h("div", { className: "category-sets" }, lines);
}
