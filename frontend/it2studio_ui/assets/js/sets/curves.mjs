// The outline of each curve shape, and where its handles sit. Inference never uses these.
import { clamp } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";

export const bellCurve = (distance, sigma) => Math.exp(-0.5 * (distance / sigma) ** 2);
const logistic = (x, center, slope) => 1 / (1 + Math.exp(-slope * (x - center)));
const ramp = (x, foot, top) =>
  foot === top ? Number(x >= top) : clamp((x - foot) / (top - foot), 0, 1);
const eased = (share) => (share < 0.5 ? 2 * share ** 2 : 1 - 2 * (1 - share) ** 2);
const fall = (x, top, foot) => ramp(-x, -foot, -top);

export const trapezoid = (x, [a, b, c, d]) => Math.min(ramp(x, a, b), fall(x, c, d));

// A handle is { key, name, value, at, valueAt }: the parameter's path, its value, where on the
// axis it is drawn, and the value that a place on the axis stands for.
const place = (curve, key, name) => ({
  key: [key],
  name,
  value: curve[key],
  at: curve[key],
  valueAt: (x) => x,
});

function width(curve, key, name, center, side) {
  return {
    key: [key],
    name,
    value: curve[key],
    at: center + side * curve[key],
    valueAt: (x) => side * (x - center),
  };
}

function slope(curve, key, name, center) {
  const valueAt = (x) => 2 / (x - center);
  return {
    key: [key],
    name,
    value: curve[key],
    at: center + 2 / curve[key],
    valueAt,
    steepness: true,
  };
}

function bellSlope({ center, width: half, slope: value }, side) {
  // The handle is where the bell has fallen to a fifth.
  const valueAt = (x) => Math.LN2 / Math.log((side * (x - center)) / half);
  return {
    key: ["slope"],
    name: "slope",
    value,
    at: center + side * half * 2 ** (1 / value),
    valueAt,
    steepness: true,
  };
}

function corners(names) {
  return ({ points }) =>
    points.map((value, index) => ({
      key: ["points", index],
      name: names[index],
      value,
      at: value,
      valueAt: (x) => x,
    }));
}

export const CORNER_NAMES = ["left foot", "left top", "right top", "right foot"];

function twoSigmoids(title, combine) {
  const sigmoid = (curve, side, x) => logistic(x, curve[`${side}_center`], curve[`${side}_slope`]);
  return {
    title,
    grade: (curve, x) => combine(sigmoid(curve, "left", x), sigmoid(curve, "right", x)),
    handles: (curve) =>
      ["left", "right"].flatMap((side) => [
        place(curve, `${side}_center`, `${side} centre`),
        slope(curve, `${side}_slope`, `${side} slope`, curve[`${side}_center`]),
      ]),
  };
}

/** For each shape: its title, `grade(curve, x)`, and `handles(curve, side)` with side = ±1. */
export const CURVES = {
  gaussian: {
    title: "Gaussian",
    grade: ({ mean, sigma }, x) => bellCurve(x - mean, sigma),
    handles: (curve, side) => [
      place(curve, "mean", "mean"),
      width(curve, "sigma", "sigma", curve.mean, side),
    ],
  },
  trapezoid: {
    title: "Trapezoid",
    grade: ({ points }, x) => trapezoid(x, points),
    handles: corners(CORNER_NAMES),
  },
  two_gaussians: {
    title: "Two Gaussians",
    grade: (curve, x) =>
      bellCurve(Math.min(x - curve.left_mean, 0), curve.left_sigma) *
      bellCurve(Math.max(x - curve.right_mean, 0), curve.right_sigma),
    handles: (curve) => [
      width(curve, "left_sigma", "left sigma", curve.left_mean, -1),
      place(curve, "left_mean", "left mean"),
      place(curve, "right_mean", "right mean"),
      width(curve, "right_sigma", "right sigma", curve.right_mean, 1),
    ],
  },
  bell: {
    title: "Bell",
    grade: (curve, x) => 1 / (1 + Math.abs((x - curve.center) / curve.width) ** (2 * curve.slope)),
    handles: (curve, side) => [
      place(curve, "center", "centre"),
      width(curve, "width", "width", curve.center, side),
      bellSlope(curve, side),
    ],
  },
  sigmoid: {
    title: "Sigmoid",
    grade: (curve, x) => logistic(x, curve.center, curve.slope),
    handles: (curve) => [
      place(curve, "center", "centre"),
      slope(curve, "slope", "slope", curve.center),
    ],
  },
  sigmoid_product: twoSigmoids("Product of sigmoids", (left, right) => left * right),
  sigmoid_difference: twoSigmoids("Difference of sigmoids", (left, right) =>
    Math.abs(left - right),
  ),
  pi_curve: {
    title: "Pi curve",
    grade: ({ points: [a, b, c, d] }, x) => eased(ramp(x, a, b)) * eased(fall(x, c, d)),
    handles: corners(CORNER_NAMES),
  },
  s_curve: {
    title: "S curve",
    grade: ({ points }, x) => eased(ramp(x, ...points)),
    handles: corners(["foot", "top"]),
  },
  z_curve: {
    title: "Z curve",
    grade: ({ points }, x) => eased(fall(x, ...points)),
    handles: corners(["top", "foot"]),
  },
  rising_ramp: {
    title: "Rising ramp",
    grade: ({ points }, x) => ramp(x, ...points),
    handles: corners(["foot", "top"]),
  },
  falling_ramp: {
    title: "Falling ramp",
    grade: ({ points }, x) => fall(x, ...points),
    handles: corners(["top", "foot"]),
  },
};

const isPlace = (key) => /points|mean|center/.test(key);

/** Where on the axis a curve is anchored: its means, centres or corners. */
export const placesOf = (curve) =>
  Object.entries(curve).flatMap(([key, value]) => (isPlace(key) ? value : []));

/** The curve with `move` applied to each of its places. */
export function movedCurve(curve, move) {
  const moved = (value) => (Array.isArray(value) ? value.map(move) : move(value));
  return Object.keys(curve)
    .filter(isPlace)
    .reduce((result, key) => withValue(result, [key], moved(curve[key])), curve);
}

/** Why a curve cannot be, or null. */
export function curveFault(curve) {
  if (curve.points?.some((point, index) => point < curve.points[index - 1]))
    return "the corners must stay in order";
  for (const [key, value] of Object.entries(curve)) {
    const positive = /sigma|width/.test(key) || (key === "slope" && curve.shape === "bell");
    if (positive && !(value > 0)) return `the ${key.replace("_", " ")} must stay above 0`;
    if (/slope/.test(key) && value === 0) return "a slope cannot be 0";
  }
  return null;
}
