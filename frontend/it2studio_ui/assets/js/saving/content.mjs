import { saveFile } from "../exchange/files.mjs";

const LONGEST_NAME = 200;

export const nameOfCopy = (name) => `${[...name].slice(0, LONGEST_NAME - 7).join("")} (copy)`;

/** Hands the user a design file, with no help from the server. */
export const downloadDesign = (design) =>
  saveFile(`${design.name || "design"}.json`, JSON.stringify(design, null, 2), "application/json");
