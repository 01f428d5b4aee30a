// @ts-check
import Flyout from "../controls/Flyout.mjs";
import { movePoint } from "../core/editing.mjs";
import { classes, h, useId } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import CategorySetForm from "./CategorySetForm.mjs";

/** @import { CategoryInput as Variable, CategorySet } from "./values.mjs" */

/** @param {number} index */
const swatch = (index) => h("span", { key: index, className: "swatch", style: setColour(index) });

/**
 * A set that holds one category under its own name needs no line: that category stands for it.
 * @param {CategorySet} set
 */
const isOwnCategory = ({ name, members }) => members.length === 1 && members[0] === name;

/**
 * An input's categories, of which one is the point's, and the sets that group them.
 * With `fixed`, the sets cannot be changed.
 * @param {{ input: number, fixed?: boolean }} props
 */
export default function CategoryInput({ input, fixed = false }) {
  /** @type {Variable | undefined} */
  const variable = useSession((state) => state.committed.inputs[input]);
  const position = useSession((state) => Math.round(state.point[input]));
  const group = useId();
  if (!variable?.categories) return null;
  const { name, categories, sets } = variable;

  const chips = categories.map((category, index) =>
    h(
      "label",
      { key: index, className: "category", title: category },
      h("input", {
        type: "radio",
        name: group,
        checked: index === position,
        onChange: () => movePoint({ [input]: index }),
      }),
      sets.map((set, number) => set.members.includes(category) && swatch(number)),
      h("span", { className: "category-name" }, category),
    ),
  );
  const lines = sets.map((set, index) => {
    const holds = set.members.includes(categories[position]);
    /** @param {object} open */
    const button = (open) =>
      h(
        "button",
        {
          type: "button",
          className: classes("row category-set", holds && "holds"),
          title: fixed ? undefined : `Change the set ${set.name}`,
          disabled: fixed,
          ...open,
        },
        swatch(index),
        h("strong", null, set.name),
        h("span", { className: "aside" }, set.members.join(", ")),
      );
    /** @param {() => void} close */
    const children = (close) => h(CategorySetForm, { input, index, close });
    return (
      !isOwnCategory(set) && h(Flyout, { key: index, position: "bottom-start", button, children })
    );
  });
  return h(
    "div",
    { className: "category-input" },
    h("div", { className: "categories", role: "radiogroup", "aria-label": `${name} value` }, chips),
    lines,
  );
}
