// @ts-check
import { movePoint } from "../core/editing.mjs";
import { h, useId } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";

/**
 * An input's categories, of which one is the point's. Each has the colours of the sets it is in.
 * @param {{ input: number, variable: import("./values.mjs").CategoryInput }} props
 */
export default function CategoryChoice({ input, variable: { name, categories, sets } }) {
  const position = useSession((state) => state.point[input]);
  const group = useId();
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
      sets.map(
        ({ members }, key) =>
          members.includes(category) &&
          h("span", { key, className: "swatch", style: setColour(key) }),
      ),
      h("span", { className: "category-name" }, category),
    ),
  );
  const props = { className: "categories", role: "radiogroup", "aria-label": `${name} value` };
  return h("div", props, chips);
}
