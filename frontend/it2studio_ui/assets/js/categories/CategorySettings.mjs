// @ts-check
import Field from "../controls/Field.mjs";
import IconButton from "../controls/IconButton.mjs";
import { edit, offerUndo } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { Fragment, h } from "../core/react.mjs";

/**
 * Renames, removes and adds the categories of the input with the index `input`.
 * @param {{ input: number, categories: string[] }} props
 */
export default function CategorySettings({ input: variable, categories }) {
  const rows = categories.map((name, category) =>
    h(
      "div",
      { key: category, className: "row top" },
      h(Field, {
        className: "grow",
        label: `Category ${category + 1}`,
        value: name,
        onCommit: (/** @type {string} */ text) =>
          edit(
            { kind: "rename_category", variable, category, name: text.trim() },
            `Rename ${name}`,
          ),
      }),
      h(IconButton, {
        icon: "trash",
        label: `Remove the category ${name}`,
        disabled: categories.length <= 2,
        onClick: () =>
          edit({ kind: "remove_category", variable, category }, `Remove ${name}`).then(
            () => offerUndo(`Removed ${name}.`),
            notifyError,
          ),
      }),
    ),
  );
  return h(
    Fragment,
    null,
    h("div", { className: "category-list", role: "group", "aria-label": "Categories" }, rows),
    h(Field, {
      label: "New category",
      placeholder: "Type a new category, then Enter",
      value: "",
      onCommit: (/** @type {string} */ text) =>
        edit({ kind: "add_category", variable, name: text.trim() }, "Add a category"),
    }),
  );
}
