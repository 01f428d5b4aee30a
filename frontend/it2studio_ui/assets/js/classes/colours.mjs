// @ts-check
import { SET_COLOURS, setColour } from "../plots/colours.mjs";

// Each hue is then far from those just before it.
const GOLDEN_ANGLE = 137.5;

/**
 * The style that gives an element its class's colour, as var(--set). Unlike neighbouring sets, any
 * two classes can meet, so no colour is used twice. -1 is a class that the design lacks.
 * @param {number} index
 */
export function classColour(index) {
  if (index < 0) return { "--set": "var(--panel)" };
  if (index < SET_COLOURS) return setColour(index);
  return { "--set": `oklch(${index % 2 ? 0.56 : 0.72} 0.14 ${(index * GOLDEN_ANGLE) % 360})` };
}
