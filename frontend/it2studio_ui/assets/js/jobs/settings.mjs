// Fields over one object of settings, in which a missing key means the server's default.
import Choice from "../controls/Choice.mjs";
import NumberField from "../controls/NumberField.mjs";
import { withValue } from "../core/objects.mjs";
import { h, Mantine } from "../core/react.mjs";

export const OPTIMISERS = [
  ["cma_es", "CMA-ES (recommended)"],
  ["particle_swarm", "Particle swarm"],
  ["quantum_swarm", "Quantum-behaved swarm"],
  ["genetic", "Genetic algorithm"],
  ["annealing", "Simulated annealing"],
];

/** Makers of a `choice`, a `number` and a `check` that call `set(key, value)`. */
export function fieldsOver(values, set) {
  return {
    // The first option is the default.
    choice: (key, caption, options) =>
      h(Choice, {
        caption,
        options,
        value: values[key] ?? options[0][0],
        onChoose: (value) => set(key, value),
      }),
    number: (key, caption, placeholder, { low = -Infinity, high = Infinity, whole } = {}) =>
      h(NumberField, {
        key,
        caption,
        placeholder,
        value: values[key],
        optional: true,
        onCommit(value) {
          if (value < low) throw new Error(`Give ${low} or more.`);
          if (value > high) throw new Error(`Give at most ${high.toLocaleString("en")}.`);
          if (whole && value % 1) throw new Error("Give a whole number.");
          return set(key, value);
        },
      }),
    check: (key, label, usual) =>
      h(Mantine.Checkbox, {
        size: "xs",
        label,
        checked: values[key] ?? usual,
        onChange: (event) => set(key, event.currentTarget.checked),
      }),
  };
}

/** The `set` for `fieldsOver` of a React state. */
export const setterOf = (update) => (key, value) => update((now) => withValue(now, [key], value));

export const Pair = ({ children }) => h("div", { className: "field-pair" }, children);

export const Folded = ({ title, children }) =>
  h(
    "details",
    { className: "folded" },
    h("summary", null, title),
    h("div", { className: "stack" }, children),
  );
