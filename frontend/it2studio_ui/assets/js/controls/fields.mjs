// @ts-check
// Fields over one object, in which a missing key means the server's default.
import { h, Mantine } from "../core/react.mjs";
import Choice from "./Choice.mjs";
import NumberField from "./NumberField.mjs";

// Derived settings have a dozen digits, which nobody wants to read.
export const SHOWN_DIGITS = 6;

/**
 * Makers of a `choice`, a `number` and a `check` that call `set(key, value)`.
 * @param {Record<string, any>} values
 * @param {(key: string, value: any) => unknown} set
 */
export const fieldsOver = (values, set) => ({
  /** The first option is the default. @type {(key: string, caption: string, options: any[][]) => unknown} */
  choice: (key, caption, options) =>
    h(Choice, {
      caption,
      options,
      value: values[key] ?? options[0][0],
      onChoose: (/** @type {unknown} */ value) => set(key, value),
    }),
  /** @type {(key: string, caption: string, placeholder?: string, props?: object) => unknown} */
  number: (key, caption, placeholder, props) =>
    h(/** @type {any} */ (NumberField), {
      key,
      caption,
      placeholder,
      value: Object.hasOwn(values, key) ? values[key] : undefined,
      optional: true,
      digits: SHOWN_DIGITS,
      onCommit: (/** @type {number | undefined} */ value) => set(key, value),
      ...props,
    }),
  /** @type {(key: string, label: string, usual: boolean) => unknown} */
  check: (key, label, usual) =>
    h(Mantine.Checkbox, {
      size: "xs",
      label,
      checked: values[key] ?? usual,
      onChange: (/** @type {any} */ event) => set(key, event.currentTarget.checked),
    }),
});

/** @param {{ children?: unknown }} props */
export const Pair = ({ children }) => h("div", { className: "field-pair" }, children);

/** @param {{ title: string, children?: unknown }} props */
export const Folded = ({ title, children }) =>
  h(
    "details",
    { className: "folded" },
    h("summary", null, title),
    h("div", { className: "stack" }, children),
  );

/** @param {{ title: string, children?: unknown }} props */
export const Group = ({ title, children }) =>
  h("fieldset", { className: "group" }, h("legend", null, title), children);
