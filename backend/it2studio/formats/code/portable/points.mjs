// @ts-check
// Reading a row of inputs.

/** @import { Part } from "./grades.mjs" */
/** @typedef {number | string | boolean | null | undefined} Cell */

// The position of a category that the input does not have. It is in no set.
const UNSEEN = -1;
const LARGEST_INPUT = 1e100;

/** Without case, extra spaces or the way that its accents are stored. @param {string} name */
const folded = (name) =>
  name.normalize("NFKC").toUpperCase().toLowerCase().trim().split(/\s+/).join(" ");

/**
 * A category's position, a number as it is, and undefined for a missing value.
 * @type {(cell: Cell, input: Part) => number | undefined}
 */
function numberIn(cell, { categories }) {
  if (typeof cell === "number") return Number.isNaN(cell) ? undefined : cell;
  const text = String(cell ?? "");
  if (!text.trim()) return undefined;
  if (!categories) return Number(cell);
  if (categories.includes(text)) return categories.indexOf(text);
  return categories.map(folded).lastIndexOf(folded(text));
}

/**
 * With a stand-in for a missing value or an unseen category, and clamped. NaN if it is unusable.
 * @type {(cell: Cell, input: Part) => number}
 */
function asUsed(cell, input) {
  const { categories, range, missing_as: missingAs } = input;
  const standIn = typeof missingAs === "string" ? categories.indexOf(missingAs) : missingAs;
  const value = numberIn(cell, input) ?? standIn;
  if (!Number.isFinite(value)) return NaN;
  if (categories) {
    const position = Math.floor(value + 0.5);
    return position >= 0 && position < categories.length ? position : (standIn ?? UNSEEN);
  }
  if (input.out_of_range !== "extrapolate") return Math.min(Math.max(value, range[0]), range[1]);
  return Math.abs(value) <= LARGEST_INPUT ? value : NaN;
}

/** @type {(row: ArrayLike<Cell>, inputs: Part[], number: number) => number[]} */
export function pointOf(row, inputs, number) {
  if (typeof row !== "object" || row?.length !== inputs.length) {
    const names = inputs.map(({ name }) => name).join(", ");
    throw new RangeError(`Row ${number} must be a list, with a value for each of ${names}.`);
  }
  return inputs.map((input, column) => {
    const value = asUsed(row[column], input);
    if (!Number.isNaN(value)) return value;
    const wanted = input.categories ? "one of its categories" : "a finite number, below 1e100";
    throw new RangeError(
      `In row ${number}, ${input.name} is ${row[column]}. It must be ${wanted}.`,
    );
  });
}
