import Field from "../controls/Field.mjs";
import { change } from "../core/editing.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

const LONGEST = 200;

function rename(text) {
  if (!text.trim()) throw new Error("Give the design a name.");
  change(["name"], text.trim(), "Rename the design");
}

export default function DesignName() {
  const name = useSession((state) => (state.scratch ? undefined : state.design?.name));
  if (name === undefined) return null;
  return h(Field, {
    className: "quiet design-name",
    label: "Design name",
    value: name,
    title: name,
    wraps: true,
    maxLength: LONGEST,
    onCommit: rename,
  });
}
