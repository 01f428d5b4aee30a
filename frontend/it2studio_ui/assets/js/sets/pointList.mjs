// @ts-check
// The shape that is a list of points. Their number varies, so no formula is declared for it.
import { middle } from "../core/numbers.mjs";

/** @typedef {[x: number, grade: number]} Point */

export const POINT_LIST = "piecewise_linear";

/** @type {(curve: import("../declared/shapes.mjs").Curve) => Point[]} */
const pointsOf = (curve) => curve.points;

/** @type {import("./curves.mjs").Geometry} */
export const pointListGeometry = {
  places: (curve) => pointsOf(curve).map(([x]) => x),
  handles: (curve) =>
    pointsOf(curve).map(([x], point) => ({
      key: ["points", point, 0],
      name: `point ${point + 1}`,
      value: x,
      at: x,
      valueAt: (to) => to,
      isPlace: true,
      point,
    })),
  centre(curve) {
    const points = pointsOf(curve);
    const top = Math.max(...points.map(([, grade]) => grade));
    const first = points.findIndex(([, grade]) => grade === top);
    const last = points.findIndex((_, at) => at >= first && points[at + 1]?.[1] !== top);
    return middle([points[first][0], points[last][0]]);
  },
  moved: (curve, move) => ({
    ...curve,
    points: pointsOf(curve).map(([x, grade]) => [move(x), grade]),
  }),
  reflected: (curve, flip) => ({
    ...curve,
    points: pointsOf(curve)
      .map(([x, grade]) => [flip(x), grade])
      .toReversed(),
  }),
  fault(curve) {
    const points = pointsOf(curve);
    if (points.some(([x], at) => x < points[at - 1]?.[0])) return "the points must stay in order";
    return points.every(([, grade]) => grade >= 0 && grade <= 1)
      ? null
      : "a grade must be from 0 to 1";
  },
};
