import Dialog from "../controls/Dialog.mjs";
import { h } from "../core/react.mjs";
import Calculation from "./Calculation.mjs";

/** The calculation for any `design`, in a window that is open while there is a `point`. */
export default function ExplainDialog({
  design,
  point,
  output,
  title = "From the inputs to the output",
  setProps,
  onClose,
}) {
  if (!design || !point) return null;
  return h(
    Dialog,
    { title, width: 960, onClose: onClose ?? (() => setProps({ point: null })) },
    h(Calculation, { design, point, output }),
  );
}
