import LiveScores from "../classes/LiveScores.mjs";
import Panel from "../controls/Panel.mjs";
import { changeView } from "../core/editing.mjs";
import { Fragment, h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import AxisChoices from "./AxisChoices.mjs";
import OutputChoice from "./OutputChoice.mjs";
import OutputValues from "./OutputValues.mjs";
import Surface from "./Surface.mjs";

/** The outputs at the point, over the surface. `children` is the 3D view, if there is to be one. */
export default function OutputPanel({ children, surface = true }) {
  const mode = useSession((state) => state.view.mode);
  const hasPlane = useSession((state) => state.design.inputs.length > 1);
  const classifies = useSession((state) => Boolean(state.committed.classifier));
  const modes = [
    { value: "map", label: "Map" },
    ...(children ? [{ value: "3d", label: "3D" }] : []),
    { value: "slice", label: "Slice" },
  ];
  const actions = h(
    "span",
    { className: "row wraps" },
    !(classifies && mode === "map") && h(OutputChoice, { label: "Output shown on the surface" }),
    hasPlane &&
      h(Mantine.SegmentedControl, {
        "aria-label": "View of the surface",
        data: modes,
        value: mode,
        onChange: (chosen) => changeView({ mode: chosen }),
      }),
  );
  return h(
    Panel,
    {
      title: "Output",
      className: "output-panel",
      maximisable: surface,
      actions: surface && actions,
    },
    h(OutputValues),
    classifies && h(LiveScores),
    surface &&
      h(
        Fragment,
        null,
        h(AxisChoices, { count: mode === "slice" ? 1 : 2 }),
        mode === "3d" ? h("div", { className: "surface" }, children) : h(Surface),
      ),
  );
}
