import Choice from "../controls/Choice.mjs";
import Flyout from "../controls/Flyout.mjs";
import IconButton from "../controls/IconButton.mjs";
import Locked, { lockedChoice, lockedField, LockMark } from "../controls/Locked.mjs";
import NumberField from "../controls/NumberField.mjs";
import { propose } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { DEFAULT_METHOD, METHODS } from "../declared/methods.mjs";
import { isZadeh } from "./changing.mjs";
import { methodOf } from "./methods.mjs";

const MAXIMUM = ["maximum", "Maximum (default)"];
const PROBABILISTIC_SUM = ["probabilistic_sum", "Probabilistic sum"];

const set = (key, what) => (value) =>
  propose(["inference", key], value ?? undefined, `Change the ${what}`);

function Expert({ inference }) {
  const choice = (caption, key, options) =>
    h(Choice, {
      caption,
      options,
      value: inference[key] ?? options[0][0],
      onChoose: set(key, caption.toLowerCase()),
    });
  return h(
    "div",
    { className: "stack" },
    choice("S-norm, for OR", "s_norm", [MAXIMUM, PROBABILISTIC_SUM]),
    h("p", { className: "why" }, "The rest applies to rules whose consequents are sets."),
    choice("Implication", "implication", [
      [null, "The t-norm (default)"],
      ["product", "Product: scale the set"],
      ["minimum", "Minimum: clip the set"],
    ]),
    choice("Aggregation", "aggregation", [MAXIMUM, ["sum", "Sum"], PROBABILISTIC_SUM]),
    h(NumberField, {
      caption: "Samples of the output's range",
      value: inference.samples ?? 101,
      onCommit: set("samples", "number of samples"),
    }),
  );
}

/** The output method and the t-norm, with the expert choices folded away. `brief` saves room. */
export default function InferenceSettings({ brief, children }) {
  const design = useSession((state) => state.committed);
  const lock = useLock("inference");
  const { inference = {} } = design;
  const { t_norm: tNorm = "product" } = inference;
  const method = methodOf(design);
  const zadeh = isZadeh(design);
  // A closed list has no room for the word, so it then stands by the caption.
  const recommended = (text, applies) => (applies && !brief ? `${text} (recommended)` : text);
  const [isUsual, isProduct] = [method === DEFAULT_METHOD, tNorm === "product"];
  const methods = Object.values(METHODS).map(({ name, title, joinsSets }) =>
    joinsSets && !zadeh
      ? [name, `${title} (needs sets as consequents)`, true]
      : [name, recommended(title, name === DEFAULT_METHOD.name && !isUsual)],
  );
  const parameters = method.parameters.map(({ name, role, default: usual }) =>
    h(NumberField, {
      key: name,
      className: "grow",
      caption: `${name} (${role})`,
      value: inference[name] ?? usual,
      onCommit: set(name, name),
      ...lockedField(lock),
    }),
  );
  return h(
    "div",
    { className: "stack inference-settings" },
    children,
    h(
      "div",
      { className: "row bottom" },
      h(
        "div",
        { className: "row top wraps grow" },
        h(Choice, {
          className: "method",

          caption: "Output method",
          remark: isUsual && !brief && "recommended",
          value: method.name,
          options: methods,
          onChoose: set("method", "output method"),
          ...lockedChoice(lock),
        }),
        h(Choice, {
          className: "t-norm",

          caption: "T-norm",
          remark: isProduct && !brief && "recommended",
          title: "Product is recommended: it is smooth, so tuning and analysis are easier.",
          value: tNorm,
          options: [
            ["product", recommended("Product", !isProduct)],
            ["minimum", "Minimum"],
          ],
          onChoose: set("t_norm", "t-norm"),
          ...lockedChoice(lock),
        }),
      ),
      h(LockMark, { reason: lock }),
      h(
        Flyout,
        {
          position: "top-end",
          button: (open) =>
            h(IconButton, { icon: "settings", label: "More inference settings", ...open }),
        },
        () => h(Locked, { reason: lock }, h(Expert, { inference })),
      ),
    ),
    parameters.length > 0 && h("div", { className: "row top" }, parameters),
    !brief &&
      h(
        "p",
        { className: "why" },
        method.description,
        isProduct
          ? " Product is smooth, so it tunes well."
          : " Minimum puts creases in the surface.",
      ),
  );
}
