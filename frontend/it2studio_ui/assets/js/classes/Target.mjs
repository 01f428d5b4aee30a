// @ts-check
import Field from "../controls/Field.mjs";
import Flyout from "../controls/Flyout.mjs";
import IconButton from "../controls/IconButton.mjs";
import NameList from "../controls/NameList.mjs";
import { edit, offerUndo, propose } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { namesOf } from "../rules/consequents.mjs";
import { classColour } from "./colours.mjs";
import { MOST_IN_ORDER } from "./Scores.mjs";

/** @param {{ target: string, names: string[] }} props */
function Settings({ target, names }) {
  const side = "outputs";
  return h(
    "div",
    { className: "stack" },
    h(Field, {
      caption: "Name of the label",
      value: target,
      onCommit: (/** @type {string} */ name) =>
        propose(["classifier", "target"], name.trim(), `Rename ${target}`),
    }),
    h(NameList, {
      names,
      noun: "class",
      title: "Classes",
      onAdd: (name) => edit({ kind: "add_class", name }, "Add a class"),
      onRename: (variable, name) =>
        edit({ kind: "rename_variable", side, variable, name }, `Rename ${names[variable]}`),
      onRemove: (variable) =>
        edit({ kind: "remove_variable", side, variable }, `Remove ${names[variable]}`).then(
          () => offerUndo(`Removed ${names[variable]}, and the rules that gave only it.`),
          notifyError,
        ),
    }),
  );
}

/** A classifier's target and its classes, in the place of the outputs among the variables. */
export default function Target() {
  const target = useSession((state) => state.committed.classifier?.target);
  const names = namesOf(useSession((state) => state.committed.outputs));
  const button = (/** @type {object} */ open) =>
    h(IconButton, { icon: "settings", label: `Settings of ${target}`, ...open });
  return h(
    "div",
    { className: "variable" },
    h(
      "div",
      {
        className: "row wraps variable-head class-names",
        tabIndex: names.length > MOST_IN_ORDER ? 0 : undefined,
      },
      h("h3", null, target),
      h("span", { className: "why" }, "is one of"),
      names.map((/** @type {string} */ name, /** @type {number} */ index) =>
        h("span", { key: name, className: "class-name", style: classColour(index) }, name),
      ),
    ),
    h(
      "span",
      { className: "variable-actions" },
      h(/** @type {any} */ (Flyout), {
        position: "right-start",
        button,
        children: () => h(Settings, { target, names }),
      }),
    ),
  );
}
