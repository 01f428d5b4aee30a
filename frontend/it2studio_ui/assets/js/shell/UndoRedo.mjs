import IconButton from "../controls/IconButton.mjs";
import { redo, undo } from "../core/editing.mjs";
import { Fragment, h, useEffect } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

function shortcut(event) {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  // Text that is being typed keeps the browser's own undo.
  if (event.target.matches("textarea, [data-typing], .mantine-Input-input")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
}

export default function UndoRedo() {
  const back = useSession((state) => state.past.at(-1)?.label);
  const forward = useSession((state) => state.future.at(-1)?.label);
  useEffect(() => {
    addEventListener("keydown", shortcut);
    return () => removeEventListener("keydown", shortcut);
  }, []);
  const button = (icon, label, step, onClick) =>
    h(IconButton, {
      icon,
      label,
      title: step ? `${label}: ${step}` : label,
      disabled: !step,
      onClick,
    });
  return h(
    Fragment,
    null,
    button("undo", "Undo", back, undo),
    button("redo", "Redo", forward, redo),
  );
}
