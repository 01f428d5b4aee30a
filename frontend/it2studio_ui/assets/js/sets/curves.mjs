// @ts-check
// A curve's handles and limits, from its shape's declaration.
import { middle } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";
import { LIMITS } from "../declared/limits.mjs";
import { SHAPES } from "../declared/shapes.mjs";
import { formulasOf } from "../portable/grades.mjs";
import { POINT_LIST, pointListGeometry } from "./pointList.mjs";

/** @import { Curve, FormulaShape, Key } from "../declared/shapes.mjs" */

/**
 * @typedef {object} CurveHandle
 * @property {Key} key
 * @property {string} name
 * @property {number} value
 * @property {number} at Where on the axis it is drawn.
 * @property {(x: number) => number} valueAt The value that a place on the axis stands for.
 * @property {boolean} isPlace Whether the value is a place on the axis.
 * @property {boolean} [steepness] Whether the value is no distance along the axis.
 * @property {number} [point] Its index in a list of points, whose grade can move too.
 */

/**
 * @typedef {object} Geometry
 * @property {(curve: Curve, side: number) => CurveHandle[]} handles Widths go to `side`, 1 or -1.
 * @property {(curve: Curve) => number[]} places Its positions on the axis.
 * @property {(curve: Curve) => number} centre
 * @property {(curve: Curve, move: (x: number) => number) => Curve} moved Moves each position.
 * @property {(curve: Curve, flip: (x: number) => number) => Curve} reflected
 * @property {(curve: Curve) => string | null} fault Why it cannot be, or null.
 */

/** @type {(curve: Curve, key: Key) => number} */
const valueOf = (curve, key) => key.reduce((part, step) => part[step], /** @type {any} */ (curve));

/** A parameter's or handle's name, with left and right exchanged. @param {string} name */
export const otherSide = (name) =>
  name.replace(/left|right/, (side) => (side === "left" ? "right" : "left"));

/** @type {(shape: FormulaShape) => Geometry} */
function declaredGeometry({ parameters, listed, mirrorImage }) {
  const positions = parameters.filter(({ role }) => role === "position");
  const places = (/** @type {Curve} */ curve) => positions.map(({ key }) => valueOf(curve, key));
  return {
    places,
    handles: (curve, side) =>
      parameters.map(({ key, title, role, handle, dragged }) => ({
        key,
        name: title,
        value: valueOf(curve, key),
        at: handle(curve, side),
        valueAt: (x) => dragged(curve, side, x),
        isPlace: role === "position",
        steepness: role === "slope" || role === "exponent",
      })),
    centre(curve) {
      const [all, half] = [places(curve), (positions.length - 1) / 2];
      return middle([all[Math.floor(half)], all[Math.ceil(half)]]);
    },
    moved: (curve, move) =>
      positions.reduce((moved, { key }) => withValue(moved, key, move(valueOf(curve, key))), curve),
    reflected(curve, flip) {
      if (listed) return { shape: mirrorImage, points: places(curve).map(flip).toReversed() };
      const fields = parameters.map(({ key: [name], role }) => {
        const value = curve[otherSide(name)];
        return [name, role === "position" ? flip(value) : role === "slope" ? -value : value];
      });
      return { shape: mirrorImage, ...Object.fromEntries(fields) };
    },
    fault(curve) {
      if (listed && places(curve).some((place, index, all) => place < all[index - 1]))
        return "the corners must stay in order";
      for (const { key, title, role } of parameters) {
        const value = valueOf(curve, key);
        if (role === "slope" && value === 0) return "a slope cannot be 0";
        if ((role === "width" || role === "exponent") && !(value >= LIMITS.SMALLEST_WIDTH))
          return `the ${title} must stay above 0`;
      }
      return null;
    },
  };
}

const GEOMETRIES = new Map(
  Object.entries(SHAPES).flatMap(([name, shape]) =>
    "parameters" in shape ? [[name, declaredGeometry(shape)]] : [],
  ),
).set(POINT_LIST, pointListGeometry);

/** @param {{ shape: string }} curve */
export function geometryOf({ shape }) {
  const geometry = GEOMETRIES.get(shape);
  if (!geometry) throw new Error(`There is no shape "${shape}".`);
  return geometry;
}

/** @type {(curve: Curve, x: number) => number} */
export const gradeOf = (curve, x) => Math.exp(formulasOf(curve).logGrade(curve, x));

/** @type {(distance: number, sigma: number) => number} */
export const bellCurve = (distance, sigma) =>
  gradeOf({ shape: "gaussian", mean: 0, sigma }, distance);
