// @ts-check
// The interactive file shows this with no Dash and no server, so it has only static imports.
import { classes, h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import OutputPanel from "../output/OutputPanel.mjs";
import ResultBar, { useIsAsWideAs } from "../output/ResultBar.mjs";
import RulesPanel from "../rules/RulesPanel.mjs";
import SetsPanel from "../sets/SetsPanel.mjs";
import { ALL_PARTS, panelsIn } from "./parts.mjs";

function Description() {
  const { description, authors, note } = useSession((state) => state.committed);
  if (!description && !authors && !note) return null;
  return h(
    "section",
    { className: "design-view-about", "aria-label": "Description", tabIndex: 0 },
    authors && h("p", { className: "authors" }, authors.join(" · ")),
    description && h("p", null, description),
    note && h("p", { className: "why" }, note),
  );
}

/**
 * The open design for someone who was sent it, by a link, an embed or the interactive file.
 * @param {object} props
 * @param {string[]} [props.parts] Those of parts.mjs to show. The name and the result always are.
 * @param {boolean} [props.offersNumbers] Whether a button opens the fields for sets and the method.
 * @param {import("react").ReactNode} [props.actions]
 * @param {import("react").ReactNode} [props.children] The 3D view, if there is to be one.
 */
export default function DesignView({ parts = ALL_PARTS, offersNumbers = true, actions, children }) {
  const name = useSession((state) => state.committed.name);
  const [hasNumbers, setHasNumbers] = useState(false);
  const [hasSets, hasRules, hasSurface] = ["sets", "rules", "surface"].map((part) =>
    parts.includes(part),
  );
  const room = 1 + Number(useIsAsWideAs(680)) + Number(useIsAsWideAs(1100));
  const { length: panels } = panelsIn(parts);
  const layout = room === 1 ? "stacked" : room < panels ? "paired" : "abreast";
  const numbers = {
    variant: hasNumbers ? "light" : "default",
    "aria-pressed": hasNumbers,
    title: "Show the sets' numbers, the rules' weights and the method",
    onClick: () => setHasNumbers(!hasNumbers),
  };
  return h(
    "div",
    { className: classes("design-view", layout, hasNumbers && "has-numbers") },
    h(
      "div",
      { className: "design-view-head" },
      h("h1", { title: name }, name),
      h(
        "div",
        { className: "row wraps" },
        offersNumbers && (hasSets || hasRules) && h(Mantine.Button, numbers, "Numbers"),
        actions,
      ),
    ),
    parts.includes("description") && h(Description),
    h(
      ResultBar,
      { shown: room === 1 || !hasSurface },
      h(
        "div",
        { className: "design-view-panels" },
        h(
          "div",
          { className: "design-view-editors" },
          hasSets && h(SetsPanel, { fixed: true, inspector: hasNumbers, blur: hasNumbers }),
          hasRules && h(RulesPanel, { fixed: true, inspector: hasNumbers, settings: hasNumbers }),
        ),
        hasSurface && h(OutputPanel, null, children),
      ),
    ),
  );
}
