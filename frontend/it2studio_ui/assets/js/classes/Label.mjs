// @ts-check
import { classes, h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import FarFlag from "../output/FarFlag.mjs";
import { useDecided } from "./decided.mjs";

const WHY_UNDECIDED =
  "Another class's interval reaches this one's, so either could be the highest.";

/** A classifier's label at the input point. */
export default function Label() {
  const { classifier, data } = useSession((state) => state.committed);
  const stale = useSession((state) => state.serverAway);
  const { inference, winner } = useDecided();
  const { label, undecided, probabilities } = inference?.decision ?? {};
  return h(
    "div",
    { className: classes("output-values class-label", stale && "stale") },
    h(
      "div",
      { className: "output-value" },
      h(
        "div",
        { className: "row wraps" },
        h("span", { className: "output-name" }, classifier?.target),
        "=",
        h(
          "output",
          { "aria-label": classifier?.target, "aria-live": "off", "data-testid": "class-label" },
          inference ? (label ?? "–") : "…",
        ),
      ),
    ),
    // This line is always there, so that nothing moves under a drag of the point.
    h(
      "div",
      { className: "row wraps label-remarks" },
      winner >= 0 &&
        h("span", { className: "aside" }, `probability ${probabilities[winner].toFixed(2)}`),
      undecided &&
        h(
          "span",
          { className: "flag", title: WHY_UNDECIDED, "data-testid": "undecided" },
          "undecided",
        ),
      label === null && h("span", { className: "flag" }, "no rule gives a class here"),
      data && h(FarFlag),
    ),
  );
}
