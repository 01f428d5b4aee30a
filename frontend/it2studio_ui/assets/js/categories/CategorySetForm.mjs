// @ts-check
import Field from "../controls/Field.mjs";
import { change, edit, offerUndo } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/**
 * The name and the members of an input's set of categories.
 * @param {{ input: number, index: number, close: () => void }} props
 */
export default function CategorySetForm({ input, index, close }) {
  /** @type {import("./values.mjs").CategoryInput} */
  const { categories, sets } = useSession((state) => state.committed.inputs[input]);
  const { name, members } = sets[index];
  const place = { side: "inputs", variable: input, set: index };

  /** @param {string} toggled */
  function toggle(toggled) {
    const held = categories.filter((each) => members.includes(each) !== (each === toggled));
    change(["inputs", input, "sets", index, "members"], held, `Change the members of ${name}`);
  }
  function remove() {
    close();
    edit({ kind: "remove_set", ...place }, `Remove ${name}`).then(
      () => offerUndo(`Removed ${name} and its rules.`),
      notifyError,
    );
  }
  const boxes = categories.map((category) =>
    h(Mantine.Checkbox, {
      key: category,
      label: category,
      checked: members.includes(category),
      disabled: members.length === 1 && members[0] === category,
      onChange: () => toggle(category),
    }),
  );
  return h(
    "div",
    { className: "stack" },
    h(Field, {
      caption: "Name of the set",
      value: name,
      onCommit: (/** @type {string} */ text) =>
        edit({ kind: "rename_set", ...place, name: text.trim() }, `Rename ${name}`),
    }),
    h("div", { className: "category-list", role: "group", "aria-label": "Members" }, boxes),
    h(
      Mantine.Button,
      { variant: "default", className: "danger", onClick: remove },
      "Remove this set",
    ),
  );
}
