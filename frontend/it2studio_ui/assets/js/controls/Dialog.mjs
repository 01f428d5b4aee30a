import Boundary from "../core/Boundary.mjs";
import { h, Mantine } from "../core/react.mjs";

/** A modal window, open for as long as it is shown. */
export default function Dialog({ title, width = 620, onClose, children }) {
  return h(
    Mantine.Modal,
    {
      opened: true,
      title,
      size: width,
      onClose,
      yOffset: 32,
      className: "dialog",
      closeButtonProps: { "aria-label": "Close" },
    },
    h(
      "div",
      { className: "column", tabIndex: -1, "data-autofocus": "" },
      h(Boundary, null, children),
    ),
  );
}
