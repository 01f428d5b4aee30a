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

export function shapeOf(set) {
  if (set.shape === "curves") return set.upper.shape;
  return set.shape === "trapezoid" && set.upper[1] === set.upper[2] ? "triangle" : set.shape;
}
