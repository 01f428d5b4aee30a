import { CURVES } from "./curves.mjs";

/** [shape, title] for every shape that a set can be given, the usual ones first. */
export const SHAPES = [
  ["gaussian", "Gaussian (recommended)"],
  ["triangle", "Triangle"],
  ...Object.entries(CURVES).flatMap(([shape, { title }]) =>
    shape === "gaussian" ? [] : [[shape, title]],
  ),
];

export function shapeOf(set) {
  if (set.shape === "curves") return set.upper.shape;
  return set.shape === "trapezoid" && set.upper[1] === set.upper[2] ? "triangle" : set.shape;
}
