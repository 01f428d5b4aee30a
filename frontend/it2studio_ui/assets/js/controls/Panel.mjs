import Boundary from "../core/Boundary.mjs";
import { classes, h } from "../core/react.mjs";

/** A titled card. Its body scrolls between the head and the `foot`. */
export default function Panel({ title, actions, foot, className, children }) {
  return h(
    "section",
    { className: classes("panel", className), "aria-label": title },
    h("div", { className: "panel-head" }, h("h2", null, title), actions),
    h("div", { className: "panel-body" }, h(Boundary, null, children)),
    foot && h("div", { className: "panel-foot" }, foot),
  );
}
