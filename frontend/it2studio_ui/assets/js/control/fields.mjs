// Fields over parts of the design's `control`. The server checks each change before it is kept.
import Field from "../controls/Field.mjs";
import { SHOWN_DIGITS } from "../controls/fields.mjs";
import { propose } from "../core/editing.mjs";
import { parseNumber, short } from "../core/numbers.mjs";
import { own } from "../core/objects.mjs";
import { h } from "../core/react.mjs";

/** The `set` of `fieldsOver` for the part of `control` at `path`. */
export const proposing = (path, label) => (key, value) =>
  propose(["control", ...path, key], value, label);

export const captionOf = ({ title, unit }) => (unit ? `${title} (${unit})` : title);

/** The path of one of a plant's numbers within it. Equations keep theirs in two lists. */
export const placeOf = (plant, name) => [
  ...["parameters", "states"].filter((list) => Object.hasOwn(plant[list] ?? {}, name)),
  name,
];

/** The plant's own value of one of its numbers. */
export const valueOf = ({ control: { plant } }, quantity) =>
  placeOf(plant, quantity.name).reduce(own, plant) ?? quantity.default;

/** Changes over time, typed as "0: 15; 300: 7.5". */
export function Profile({ changes, onCommit, ...rest }) {
  function parse(part) {
    const pair = part.split(":");
    if (pair.length > 2) throw new Error("Put a semicolon between changes, as in 0: 15; 300: 7.5");
    return (pair.length === 1 ? ["0", ...pair] : pair).map(parseNumber);
  }
  const [value, exact] = [SHOWN_DIGITS, 12].map((digits) =>
    changes.map((pair) => pair.map((each) => short(each, digits)).join(": ")).join(";  "),
  );
  return h(Field, {
    value,
    // Editing one change must not round the others.
    exact: exact === value ? undefined : exact,
    placeholder: "none",
    onCommit: (text) =>
      onCommit(
        text
          .split(";")
          .filter((part) => part.trim())
          .map(parse),
      ),
    ...rest,
  });
}
