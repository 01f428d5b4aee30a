import { h } from "../core/react.mjs";
import Icon from "./Icon.mjs";

/** A button that shows only an icon; `label` names it on hover and to screen readers. */
export default function IconButton({ icon, label, ...rest }) {
  return h(
    "button",
    { type: "button", title: label, "aria-label": label, ...rest, className: "icon-button" },
    h(Icon, { name: icon }),
  );
}
