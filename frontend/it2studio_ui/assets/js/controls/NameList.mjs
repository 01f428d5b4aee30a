// @ts-check
import { Fragment, h } from "../core/react.mjs";
import Field from "./Field.mjs";
import IconButton from "./IconButton.mjs";

/**
 * Renames, removes and adds the items of a list that has at least two. `noun` is what one is, and
 * `title` what they all are. A handler for a typed name may throw or reject, as for a `Field`.
 * @param {{ names: string[], noun: string, title: string, onAdd: (name: string) => unknown,
 *   onRename: (index: number, name: string) => unknown, onRemove: (index: number) => unknown }} props
 */
export default function NameList({ names, noun, title, onAdd, onRename, onRemove }) {
  const rows = names.map((name, index) =>
    h(
      "div",
      { key: index, className: "row top" },
      h(Field, {
        className: "grow",
        label: `${noun[0].toUpperCase()}${noun.slice(1)} ${index + 1}`,
        value: name,
        onCommit: (/** @type {string} */ text) => onRename(index, text.trim()),
      }),
      h(IconButton, {
        icon: "trash",
        label: `Remove the ${noun} ${name}`,
        disabled: names.length <= 2,
        onClick: () => onRemove(index),
      }),
    ),
  );
  return h(
    Fragment,
    null,
    h("div", { className: "category-list", role: "group", "aria-label": title }, rows),
    h(Field, {
      label: `New ${noun}`,
      placeholder: `Type a new ${noun}, then Enter`,
      value: "",
      onCommit: (/** @type {string} */ text) => onAdd(text.trim()),
    }),
  );
}
