import Boundary from "../core/Boundary.mjs";
import { classes, h, useEffect, useState } from "../core/react.mjs";
import IconButton from "./IconButton.mjs";

/** A titled card. Its body scrolls between the head and the `foot`. */
export default function Panel({ title, actions, foot, className, maximisable = false, children }) {
  const [maximised, setMaximised] = useState(false);
  useEffect(() => {
    if (!maximised) return;
    // Escape first serves a drag, a text being typed or whatever has opened above the panel.
    const isTaken = ({ defaultPrevented, target }) =>
      defaultPrevented || target.closest("[data-typing], textarea, [role=dialog]");
    const restore = (event) => event.key === "Escape" && !isTaken(event) && setMaximised(false);
    document.addEventListener("keydown", restore, true);
    return () => document.removeEventListener("keydown", restore, true);
  }, [maximised]);
  return h(
    "section",
    { className: classes("panel", className, maximised && "maximised"), "aria-label": title },
    h(
      "div",
      { className: "panel-head" },
      h("h2", null, title),
      maximisable ? h("div", { className: "row wraps grow panel-actions" }, actions) : actions,
      maximisable &&
        h(IconButton, {
          icon: maximised ? "restore" : "maximise",
          label: `${maximised ? "Restore" : "Maximise"} the panel`,
          onClick: () => setMaximised(!maximised),
        }),
    ),
    h("div", { className: "panel-body" }, h(Boundary, null, children)),
    foot && h("div", { className: "panel-foot" }, foot),
  );
}
