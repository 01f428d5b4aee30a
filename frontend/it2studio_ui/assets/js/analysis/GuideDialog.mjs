import Dialog from "../controls/Dialog.mjs";
import { h } from "../core/react.mjs";
import { openNew } from "../saving/opening.mjs";
import Guide from "./Guide.mjs";

/** The guide, which ends by opening the design that it has made, at `path`. */
export default function GuideDialog({ path, onClose }) {
  function open(design) {
    onClose();
    openNew(design, { path });
  }
  return h(Dialog, { title: "New design", width: 760, onClose }, h(Guide, { onDesign: open }));
}
