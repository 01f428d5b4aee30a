// @ts-check
// The fields of each way of typing a plant.
import IconButton from "../../controls/IconButton.mjs";
import { withValue } from "../../core/objects.mjs";
import { Fragment, h, Mantine } from "../../core/react.mjs";

/**
 * @typedef {import("./drafts.mjs").Json} Json
 * @typedef {import("./drafts.mjs").Row} Row
 * @typedef {object} Form
 * @property {Json} draft
 * @property {(draft: Json) => void} onChange
 * @property {(path: string) => string | undefined} problemAt Takes that problem, to show it.
 */

/**
 * A box for the text at `place` in the draft.
 * @param {Form} form
 * @param {[string, ...(string | number)[]]} place
 * @param {Json} props
 */
function box({ draft, onChange, problemAt }, place, { as = Mantine.TextInput, ...props }) {
  return h(as, {
    value: place.reduce((part, key) => part[key], draft),
    error: place.length > 1 ? undefined : problemAt(place[0]),
    errorProps: { role: "alert" },
    autoComplete: "off",
    autoCapitalize: "off",
    spellCheck: false,
    onChange: (/** @type {any} */ event) => onChange(withValue(draft, place, event.target.value)),
    ...props,
  });
}

/** @param {string} text */
const why = (text) => h("p", { className: "why" }, text);
/** @param {Form} form */
const deadTime = (form) => box(form, ["dead_time"], { label: "Dead time (s)", className: "brief" });
/** @type {(...children: unknown[]) => unknown} */
const row = (...children) => h("div", { className: "row top" }, ...children);

/**
 * A line for each state or parameter, with its problems beneath it.
 * @param {Form} form
 * @param {"states" | "parameters"} list
 */
function lines(form, list) {
  const { draft, onChange, problemAt } = form;
  const noun = list.slice(0, -1);
  const isState = list === "states";
  /** @type {(each: Row, index: number) => unknown} */
  const line = ({ name }, index) => {
    const own = problemAt(`${list}.${name.trim()}`);
    const ofFormula = isState && problemAt(`derivatives.${name.trim()}`);
    /** @type {(key: string, label: string, className: string, error: unknown) => unknown} */
    const part = (key, label, className, error) =>
      box(form, [list, index, key], { "aria-label": label, className, error: Boolean(error) });
    return h(
      "div",
      { key: index, className: "equation" },
      isState && h("i", null, "d"),
      part("name", `Name of ${noun} ${index + 1}`, "symbol", own),
      h("i", null, isState ? "/dt =" : "="),
      isState && part("derivative", `Derivative of ${name}`, "grow", ofFormula),
      isState && h("span", { className: "aside" }, "from"),
      part("value", `${isState ? "Starting value" : "Value"} of ${name}`, "symbol", own),
      h(IconButton, {
        icon: "trash",
        label: `Remove the ${noun} ${name}`,
        disabled: isState && draft.states.length < 2,
        onClick: () => onChange(withValue(draft, [list, index], undefined)),
      }),
      (own || ofFormula) &&
        h("span", { className: "field-problem", role: "alert" }, own || ofFormula),
    );
  };
  function add() {
    const taken = [...draft.states, ...draft.parameters].map(({ name }) => name);
    let count = 1;
    while (taken.includes(`${isState ? "x" : "k"}${count}`)) count += 1;
    const added = isState
      ? { name: `x${count}`, value: "0", derivative: `u - x${count}` }
      : { name: `k${count}`, value: "1" };
    onChange({ ...draft, [list]: [...draft[list], added] });
  }
  const button = { variant: "subtle", size: "compact-xs", className: "on-its-own", onClick: add };
  return h(
    "fieldset",
    { className: "group" },
    h("legend", null, isState ? "States, with their starting values" : "Parameters"),
    h("div", { className: list }, draft[list].map(line)),
    h(Mantine.Button, button, `Add a ${noun}`),
  );
}

/** @type {Record<string, (form: Form) => unknown[]>} */
const FIELDS = {
  transfer_function: (form) => [
    box(form, ["text"], { label: "Transfer function in s", className: "wide" }),
    why("Write it as on paper, with time in seconds. e^(-1.5s) is a dead time of 1.5 s."),
  ],
  discrete_transfer_function: (form) => [
    row(
      box(form, ["text"], { label: "Transfer function in z", className: "wide grow" }),
      box(form, ["sample_time"], { label: "Its sample time (s)", className: "wide brief" }),
    ),
    why("Powers of z or of z^-1 both work."),
  ],
  state_space: (form) => [
    box(form, ["a"], { as: Mantine.Textarea, label: "Matrix A", autosize: true, minRows: 2 }),
    row(
      box(form, ["b"], { label: "Column B", className: "grow" }),
      box(form, ["c"], { label: "Row C", className: "grow" }),
    ),
    row(box(form, ["d"], { label: "Number D", className: "brief" }), deadTime(form)),
    why("dx/dt = Ax + Bu and y = Cx + Du. End each row with a semicolon or a new line."),
  ],
  equations: (form) => [
    lines(form, "states"),
    lines(form, "parameters"),
    row(box(form, ["output"], { label: "Output y", className: "grow" }), deadTime(form)),
    why("u is the control signal and t the time. Use + − * / ^, sqrt, exp, sin, abs, min or max."),
  ],
};

/** @type {(way: string, form: Form) => unknown} */
export const typingFields = (way, form) => h(Fragment, { key: way }, ...FIELDS[way](form));
