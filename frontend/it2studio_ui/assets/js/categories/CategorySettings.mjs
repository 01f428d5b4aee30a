// @ts-check
import NameList from "../controls/NameList.mjs";
import { edit, offerUndo } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { h } from "../core/react.mjs";

/**
 * Renames, removes and adds the categories of the input with the index `input`.
 * @param {{ input: number, categories: string[] }} props
 */
export default function CategorySettings({ input: variable, categories: names }) {
  return h(NameList, {
    names,
    noun: "category",
    title: "Categories",
    onAdd: (name) => edit({ kind: "add_category", variable, name }, "Add a category"),
    onRename: (category, name) =>
      edit({ kind: "rename_category", variable, category, name }, `Rename ${names[category]}`),
    onRemove: (category) =>
      edit({ kind: "remove_category", variable, category }, `Remove ${names[category]}`).then(
        () => offerUndo(`Removed ${names[category]}.`),
        notifyError,
      ),
  });
}
