import { saveFile } from "../exchange/files.mjs";

const LONGEST_NAME = 200;

function inKeyOrder(_, value) {
  if (!value || typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** JSON text that is equal for equal values, in whatever order their keys were written. */
export const canonical = (value) => JSON.stringify(value, inKeyOrder);

export const nameOfCopy = (name) => `${[...name].slice(0, LONGEST_NAME - 7).join("")} (copy)`;

/** Hands the user a design file, with no help from the server. */
export const downloadDesign = (design) =>
  saveFile(`${design.name || "design"}.json`, JSON.stringify(design, null, 2), "application/json");
