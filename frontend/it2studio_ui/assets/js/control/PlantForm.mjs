import { fieldsOver, Pair } from "../controls/fields.mjs";
import { lockedField, LockMark } from "../controls/Locked.mjs";
import Panel from "../controls/Panel.mjs";
import { edit, propose } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine } from "../core/react.mjs";
import { captionOf, placeOf, valueOf } from "./fields.mjs";
import { FIRST_DRAFTS } from "./plant/drafts.mjs";
import Typeset from "./plant/Typeset.mjs";

export default function PlantForm({ design, plant, onEdit }) {
  const lock = useLock("control", "plant");
  const own = design.control.plant;
  const shown = Object.fromEntries(
    plant.quantities.map((each) => [each.name, valueOf(design, each)]),
  );
  const { number } = fieldsOver(shown, (name, value) =>
    propose(["control", "plant", ...placeOf(own, name)], value, "Change the plant"),
  );
  const openAsEquations = () =>
    edit({ kind: "plant_as_equations" }, "Open the plant as equations").then(onEdit, notifyError);
  const button = (text, variant, onClick) =>
    h(Mantine.Button, { variant, size: "xs", onClick }, text);
  return h(
    Panel,
    { title: "Plant", actions: h("span", { className: "aside" }, plant.title) },
    h(Typeset, { mathml: plant.mathml }),
    h(LockMark, { reason: lock }, "Locked"),
    !lock &&
      h(
        "div",
        { className: "row wraps" },
        button("Edit or replace…", "light", onEdit),
        !(own.kind in FIRST_DRAFTS) && button("Edit as equations…", "default", openAsEquations),
      ),
    h(
      Pair,
      null,
      plant.quantities.map((each) =>
        number(each.name, captionOf(each), undefined, lockedField(lock)),
      ),
    ),
    !lock &&
      h(
        "p",
        { className: "why" },
        "Changing a number here keeps the loop as it is. Each scenario can change them too.",
      ),
  );
}
