// @ts-check
// The interactive file shows this with no Dash and no server, so it has only static imports.
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import OutputPanel from "../output/OutputPanel.mjs";
import RulesPanel from "../rules/RulesPanel.mjs";
import SetsPanel from "../sets/SetsPanel.mjs";

/**
 * The open design for someone who was sent it. `children` is the 3D view, if there is to be one.
 * @param {{ actions?: import("react").ReactNode, children?: import("react").ReactNode }} props
 */
export default function DesignView({ actions, children }) {
  const name = useSession((state) => state.committed.name);
  const description = useSession((state) => state.committed.description);
  return h(
    "div",
    { className: "design-view" },
    h(
      "div",
      { className: "design-view-head" },
      h("h1", null, name),
      h("div", { className: "row" }, actions),
      description && h("p", { tabIndex: 0 }, description),
    ),
    h(
      "div",
      { className: "design-view-panels" },
      h(SetsPanel, { fixed: true }),
      h(RulesPanel, { fixed: true }),
      h(OutputPanel, null, children),
    ),
  );
}
