import Icon from "../controls/Icon.mjs";
import Panel from "../controls/Panel.mjs";
import { edit } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { Fragment, h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { recall } from "../saving/memory.mjs";
import BlurSlider from "./BlurSlider.mjs";
import SetInspector from "./SetInspector.mjs";
import Variable from "./Variable.mjs";

function addButton(side) {
  const noun = side.slice(0, -1);
  const add = () => edit({ kind: "add_variable", side }, `Add an ${noun}`).catch(notifyError);
  const look = { variant: "subtle", size: "compact-xs", leftSection: h(Icon, { name: "plus" }) };
  return h(
    Mantine.Button,
    { ...look, "aria-label": `Add ${noun}`, onClick: add },
    noun[0].toUpperCase() + noun.slice(1),
  );
}

/**
 * Every variable's sets, the selected set's numbers and the blur slider. `fixed` hides the ways
 * to add, remove and set up variables; `inspector` and `blur` can each be turned off.
 */
export default function SetsPanel({ fixed = false, inspector = true, blur = true }) {
  const inputs = useSession((state) => state.design.inputs.length);
  const outputs = useSession((state) => state.design.outputs.length);
  const isNewcomer = useSession((state) => !state.scratch && !state.past.length && !recall("last"));
  const variables = (side, count) =>
    Array.from({ length: count }, (_, variable) =>
      h(Variable, { key: variable, side, variable, fixed }),
    );
  return h(
    Panel,
    {
      title: "Sets",
      className: "sets-panel",
      actions: h(
        Fragment,
        null,
        isNewcomer && h("span", { className: "hint" }, "Drag any handle"),
        !fixed && h("span", { className: "row" }, addButton("inputs"), addButton("outputs")),
      ),
      foot:
        (inspector || blur) &&
        h(Fragment, null, inspector && h(SetInspector), blur && h(BlurSlider)),
    },
    variables("inputs", inputs),
    variables("outputs", outputs),
  );
}
