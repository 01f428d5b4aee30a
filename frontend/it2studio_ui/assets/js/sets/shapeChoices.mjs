import { SHAPES as DECLARED } from "../declared/shapes.mjs";

/** [shape, title] for every shape that a set can be given, the usual ones first. */
export const SHAPES = Object.entries(DECLARED).flatMap(([shape, { title }]) =>
  shape === "gaussian"
    ? [
        [shape, `${title} (recommended)`],
        ["triangle", "Triangle"],
      ]
    : [[shape, title]],
);

/** The numbers of sets that are offered for a variable. */
export const SET_COUNTS = [2, 3, 4, 5, 6, 7, 9, 11, 13, 15];

export function shapeOf(set) {
  if (set.shape === "curves") return set.upper.shape;
  return set.shape === "trapezoid" && set.upper[1] === set.upper[2] ? "triangle" : set.shape;
}
