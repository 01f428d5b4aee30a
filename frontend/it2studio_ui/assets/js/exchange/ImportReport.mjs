import Dialog from "../controls/Dialog.mjs";
import { change } from "../core/editing.mjs";
import { counted, middle, short, tidy } from "../core/numbers.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { isMatlab } from "./files.mjs";
import Remarks, { problemItems } from "./Remarks.mjs";

const KINDS = {
  assumed: ["Assumed", "warning"],
  repaired: ["Repaired", "plain"],
  left_out: ["Left out", "plain"],
};

function MidRangeOffer() {
  const outputs = useSession((state) => state.committed.outputs);
  const filled = outputs.map((output) => ({ default: tidy(middle(output.range)), ...output }));
  const values = filled.map((output) => `${output.name} = ${short(output.default)}`).join(", ");
  const isTaken = outputs.every((output) => "default" in output);
  const take = () => change(["outputs"], filled, "Default to mid-range");
  return h(
    "div",
    { className: "row wraps offer" },
    h(
      "p",
      { className: "sentences", role: "status" },
      isTaken
        ? `Where no rule fires, ${values}.`
        : "Where no rule fires the studio gives no output, so that you see the gap. " +
            `MATLAB gives the middle of the range (${values}).`,
    ),
    !isTaken && h(Mantine.Button, { variant: "light", onClick: take }, "Use mid-range"),
  );
}

/** What opening a file assumed, repaired or left out; or why it could not be opened. */
export default function ImportReport({ file, imported, error, onClose }) {
  const done = h(
    "div",
    { className: "row dialog-actions" },
    h(Mantine.Button, { onClick: onClose }, "Done"),
  );
  if (error) {
    return h(
      Dialog,
      { title: `${file.name} cannot be opened`, onClose },
      h(Remarks, { items: problemItems(error), role: "alert" }),
      h("p", { className: "why" }, "The design that you had open is unchanged."),
      done,
    );
  }
  const { design, format, notes } = imported;
  const sizes = ["input", "output", "rule"].map((noun) => counted(design[`${noun}s`].length, noun));
  return h(
    Dialog,
    { title: `Opened ${file.name}`, onClose },
    h(
      "p",
      null,
      `${sizes.join(", ")}. `,
      !notes.length && "Nothing had to be assumed, repaired or left out. ",
      isMatlab(format) && "Inputs beyond their range are used as given, as in MATLAB.",
    ),
    h(Remarks, { items: notes.map((note) => [...KINDS[note.kind], note.message, note.place]) }),
    isMatlab(format) && h(MidRangeOffer),
    done,
  );
}
