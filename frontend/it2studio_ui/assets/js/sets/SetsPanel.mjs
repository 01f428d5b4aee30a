import Target from "../classes/Target.mjs";
import Icon from "../controls/Icon.mjs";
import Panel from "../controls/Panel.mjs";
import { hasServer } from "../core/api.mjs";
import { edit } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { Fragment, h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { recall } from "../saving/memory.mjs";
import AidSwitch from "./AidSwitch.mjs";
import BlurSlider from "./BlurSlider.mjs";
import { variableAt } from "./moving.mjs";
import { knotsOf } from "./partition.mjs";
import ResultLine from "./ResultLine.mjs";
import SetInspector from "./SetInspector.mjs";
import Variable from "./Variable.mjs";

function addButton(side) {
  const noun = side.slice(0, -1);
  const add = () => edit({ kind: "add_variable", side }, `Add an ${noun}`).catch(notifyError);
  const look = {
    variant: "subtle",
    size: "compact-xs",
    px: 4,
    leftSection: h(Icon, { name: "plus" }),
  };
  return h(
    Mantine.Button,
    { ...look, "aria-label": `Add ${noun}`, onClick: add },
    noun[0].toUpperCase() + noun.slice(1),
  );
}

function Aids() {
  const variable = useSession(
    ({ committed, selection }) => selection && variableAt(committed, selection),
  );
  const obstacle =
    variable && !variable.categories && knotsOf(variable.sets).length
      ? undefined
      : "Only neighbouring triangles, trapezoids and ramps, or S, Z and pi curves, can sum to one. Spread such sets in the variable's settings.";
  return h(
    "span",
    { className: "aids" },
    h(AidSwitch, { aid: "snap" }),
    h(AidSwitch, { aid: "mirror" }),
    h(AidSwitch, { aid: "sumToOne", obstacle }),
  );
}

/**
 * Every variable's sets, the selected set's numbers and the blur slider. `fixed` hides the ways
 * to add, remove and set up variables; `inspector` and `blur` can each be turned off, and so can
 * `folds`, which gives the variable being edited most of the room.
 */
export default function SetsPanel({ fixed = false, inspector = true, blur = true, folds = true }) {
  fixed ||= !hasServer();
  blur &&= hasServer();
  const inputs = useSession((state) => state.design.inputs.length);
  const outputs = useSession((state) => state.design.outputs.length);
  const classifies = useSession((state) => Boolean(state.design.classifier));
  const isNewcomer = useSession((state) => !state.scratch && !state.past.length && !recall("last"));
  const lockOnNames = useLock("inputs", 0, "name");
  const hint = isNewcomer && "Drag any handle";
  const variables = (side, count) =>
    Array.from({ length: count }, (_, variable) =>
      h(Variable, { key: variable, side, variable, fixed, folds, hint }),
    );
  return h(
    Panel,
    {
      title: "Sets",
      className: "sets-panel",
      maximisable: true,
      actions: h(
        Fragment,
        null,
        h(Aids),
        h(ResultLine),
        !fixed &&
          !lockOnNames &&
          h("span", { className: "row" }, addButton("inputs"), !classifies && addButton("outputs")),
      ),
      foot:
        (inspector || blur) &&
        h(
          Fragment,
          null,
          inspector && h(SetInspector, { fixed }),
          blur && h(BlurSlider, { scoped: true }),
        ),
    },
    variables("inputs", inputs),
    classifies ? !fixed && h(Target) : variables("outputs", outputs),
  );
}
