import CategorySettings from "../categories/CategorySettings.mjs";
import StandIn from "../categories/StandIn.mjs";
import ValueKind from "../categories/ValueKind.mjs";
import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import Locked, { lockedField } from "../controls/Locked.mjs";
import NumberField from "../controls/NumberField.mjs";
import { edit, offerUndo, propose } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { fineStep, roundTo, span } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import CopySets from "./CopySets.mjs";
import Spread from "./Spread.mjs";

const row = (...children) => h("div", { className: "row top" }, ...children);

function Range({ place, variable }) {
  const [stretch, setStretch] = useState(true);
  // Both ends often have to move, and one alone may pass the other on the way.
  const [waiting, setWaiting] = useState(null);
  const range = waiting ?? variable.range;
  async function change(end, value) {
    const wanted = range.with(end, value);
    const inOrder = wanted[0] < wanted[1];
    if (inOrder)
      await edit(
        { kind: "set_range", ...place, range: wanted, stretch },
        `Change the range of ${variable.name}`,
      );
    setWaiting(inOrder ? null : wanted);
  }
  const field = (caption, end) =>
    h(NumberField, {
      className: "grow",
      caption,
      value: range[end],
      onCommit: (value) => change(end, value),
    });
  return h(
    Fragment,
    null,
    row(field("Range from", 0), field("Range to", 1)),
    waiting &&
      h(
        "span",
        { className: "field-problem", role: "alert" },
        "The range must end above its start. Change the other end too.",
      ),
    h(Mantine.Checkbox, {
      label: "Stretch the sets and rules with the range",
      checked: stretch,
      onChange: (event) => setStretch(event.target.checked),
    }),
  );
}

/** An input's kind of fuzzifier and its sigmas. `change` is given the new `noise_sigma`. */
export function Fuzzifier({ variable, change }) {
  const { noise_sigma: noise, range } = variable;
  const kind = noise === undefined ? "singleton" : Array.isArray(noise) ? "interval" : "number";
  const sigma = [noise ?? roundTo(span(range) / 20, fineStep(range))].flat().at(-1);
  const starts = { singleton: undefined, number: sigma, interval: [sigma / 2, sigma] };
  const field = (caption, value, onCommit) =>
    h(NumberField, { className: "grow", caption, value, onCommit });
  return h(
    Fragment,
    null,
    h(Choice, {
      caption: "Fuzzifier",
      value: kind,
      options: [
        ["singleton", "Singleton (recommended)"],
        ["number", "Type-1 fuzzy number, for a noisy input"],
        ["interval", "Type-2 fuzzy number, for changing noise"],
      ],
      onChoose: (chosen) => change(starts[chosen]),
    }),
    kind === "singleton" &&
      h(
        "p",
        { className: "why" },
        "Takes the reading as exact: simplest, and right unless it is very noisy.",
      ),
    kind === "number" && field("Noise sigma", noise, change),
    kind === "interval" &&
      row(
        ...["Least noise sigma", "Greatest noise sigma"].map((caption, end) =>
          field(caption, noise[end], (value) => change(noise.with(end, value))),
        ),
      ),
  );
}

function InputSettings({ variable, set }) {
  return h(
    Fragment,
    null,
    h(Fuzzifier, { variable, change: (value) => set("noise_sigma", value, "fuzzifier") }),
    h(Choice, {
      caption: "A value outside the range is",
      value: variable.out_of_range ?? "clamp",
      options: [
        ["clamp", "Clamped to the range (recommended)"],
        ["extrapolate", "Used as given"],
      ],
      onChoose: (chosen) => set("out_of_range", chosen, "handling of outside values"),
    }),
  );
}

function NumberSettings({ place, variable, set, close }) {
  const lock = useLock(place.side, place.variable, "range");
  return h(
    Fragment,
    null,
    h(Locked, { reason: lock }, h(Range, { place, variable })),
    h(Mantine.Divider),
    h(Spread, { place, variable, close }),
    variable.sets?.length > 0 && h(CopySets, { place, close }),
    h(Mantine.Divider),
    place.side === "inputs"
      ? h(InputSettings, { variable, set })
      : h(NumberField, {
          caption: "Value where no rule fires",
          placeholder: "none (recommended): the gap shows",
          optional: true,
          value: variable.default,
          onCommit: (value) => set("default", value, "default"),
        }),
  );
}

/** The form for one input or output. */
export default function VariableSettings({ side, variable: index, close }) {
  const variable = useSession((state) => state.design[side][index]);
  const isOnly = useSession((state) => state.design[side].length === 1);
  const lock = useLock(side, index, "name");
  const place = { side, variable: index };
  const set = (key, value, what) =>
    propose([side, index, key], value, `Change the ${what} of ${variable.name}`);
  function remove() {
    close();
    edit({ kind: "remove_variable", ...place }, `Remove ${variable.name}`).then(
      () => offerUndo(`Removed ${variable.name}.`),
      notifyError,
    );
  }
  return h(
    "div",
    { className: "stack" },
    h(Field, {
      ...lockedField(lock),
      caption: "Name",
      value: variable.name,
      onCommit: (name) =>
        edit({ kind: "rename_variable", ...place, name: name.trim() }, `Rename ${variable.name}`),
    }),
    row(
      side === "inputs" && !lock && h(ValueKind, { input: index, variable }),
      !variable.categories &&
        h(Field, {
          className: "grow",
          caption: "Unit",
          value: variable.unit ?? "",
          onCommit: (unit) => set("unit", unit.trim() || undefined, "unit"),
        }),
    ),
    variable.categories
      ? h(CategorySettings, { input: index, categories: variable.categories })
      : h(NumberSettings, { place, variable, set, close }),
    side === "inputs" && h(StandIn, { input: index, variable }),
    !isOnly &&
      !lock &&
      h(
        Mantine.Button,
        { variant: "default", className: "danger", onClick: remove },
        `Remove this ${side.slice(0, -1)}`,
      ),
  );
}
