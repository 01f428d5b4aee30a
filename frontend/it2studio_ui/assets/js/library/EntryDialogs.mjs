import Dialog from "../controls/Dialog.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { deleteForEver, mark, rename } from "./actions.mjs";

/** A form that closes once `run` has succeeded, and says why if it has not. */
export function FormDialog({ title, verb, color, run, onClose, children }) {
  const [problem, setProblem] = useState(null);
  function onSubmit(event) {
    event.preventDefault();
    run(new FormData(event.target)).then(onClose, (error) => setProblem(error.message));
  }
  return h(
    Dialog,
    { title, width: 460, onClose },
    h(
      "form",
      { className: "column", onSubmit },
      children,
      problem && h(Mantine.Input.Error, { role: "alert" }, problem),
      h(
        Mantine.Group,
        { justify: "flex-end", gap: "xs" },
        h(Mantine.Button, { variant: "default", onClick: onClose }, "Cancel"),
        h(Mantine.Button, { type: "submit", color }, verb),
      ),
    ),
  );
}

export function DetailsDialog({ entry, onClose }) {
  async function run(form) {
    const name = form.get("name").trim();
    if (name !== entry.name) await rename(entry, name);
    await mark(entry, { tags: form.get("tags").split(",") });
  }
  return h(
    FormDialog,
    { title: "Name and tags", verb: "Save", run, onClose },
    h(Mantine.TextInput, { name: "name", label: "Name", defaultValue: entry.name, maxLength: 200 }),
    h(Mantine.TextInput, {
      name: "tags",
      label: "Tags",
      description: "Separated by commas",
      defaultValue: entry.tags.join(", "),
    }),
  );
}

export function DeleteDialog({ entry, onClose }) {
  return h(
    FormDialog,
    {
      title: "Delete for ever?",
      verb: "Delete for ever",
      color: "red.9",
      run: () => deleteForEver(entry),
      onClose,
    },
    h(
      "p",
      { className: "wraps" },
      `“${entry.name}” and its history will be gone, and every link to it will stop working.`,
    ),
  );
}
