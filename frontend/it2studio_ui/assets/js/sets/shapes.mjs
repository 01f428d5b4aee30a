// The three kinds of set in a design file: their outlines, handles and limits.
import { ends, middle, tidy } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";
import { SHAPES } from "../declared/shapes.mjs";
import { bellCurve, geometryOf, gradeOf } from "./curves.mjs";
import { curveSet } from "./curveSet.mjs";
import { corner, DOWN, height, LEFT, lowerHeight, RIGHT } from "./handleKinds.mjs";

const ABOVE = "the lower function would rise above the upper one";
const cornered = (points) => ({ shape: "trapezoid", points });
const trapezoid = (x, points) => gradeOf(cornered(points), x);
const curveFault = (curve) => geometryOf(curve).fault(curve);

const gaussianSet = {
  isBlurred: (set) => Array.isArray(set.mean) || Array.isArray(set.sigma) || lowerHeight(set) < 1,
  places: (set) => ends(set.mean),
  centre: (set) => middle(ends(set.mean)),
  moved: (set, move) => ({
    ...set,
    mean: Array.isArray(set.mean) ? set.mean.map(move) : move(set.mean),
  }),
  grades(set, x) {
    const [[left, right], [narrow, wide]] = [ends(set.mean), ends(set.sigma)];
    return [
      lowerHeight(set) * bellCurve(Math.max(x - left, right - x), narrow),
      bellCurve(Math.max(left - x, x - right, 0), wide),
    ];
  },
  handles(set, side) {
    const [means, sigmas] = [ends(set.mean), ends(set.sigma)];
    const [near, far] = side > 0 ? means.toReversed() : means;
    function sigma(name, from, value, top, apply) {
      const valueAt = (x) => side * (x - from);
      return {
        name,
        value,
        at: from + side * value,
        grade: top * Math.exp(-0.5),
        valueAt,
        apply,
        aside: [-side, 0],
      };
    }
    if (!this.isBlurred(set)) {
      return [
        sigma("sigma", near, set.sigma, 1, (value) => ({ ...set, sigma: value })),
        { ...corner("mean", set.mean, 1, (mean) => ({ ...set, mean }), DOWN), movesAll: true },
      ];
    }
    const end = (key, both, index) => (value) => ({ ...set, [key]: both.with(index, value) });
    return [
      sigma("upper sigma", near, sigmas[1], 1, end("sigma", sigmas, 1)),
      {
        ...sigma("lower sigma", far, sigmas[0], lowerHeight(set), end("sigma", sigmas, 0)),
        lower: true,
      },
      { ...corner("left mean", means[0], 1, end("mean", means, 0), LEFT), paired: means },
      { ...corner("right mean", means[1], 1, end("mean", means, 1), RIGHT), paired: means },
      height(set, "lower_height", middle(means), this.grades(set, middle(means))[0]),
    ];
  },
  fault(set) {
    const [means, sigmas] = [ends(set.mean), ends(set.sigma)];
    if (means[0] > means[1]) return "the means must stay in order";
    if (!(sigmas[0] > 0 && sigmas[1] > 0)) return "a sigma must stay above 0";
    return sigmas[0] > sigmas[1] ? ABOVE : null;
  },
};

const trapezoidSet = {
  isBlurred: (set) => Boolean(set.lower) || lowerHeight(set) < 1,
  places: (set) => [...set.upper, ...(set.lower ?? [])],
  centre: (set) => middle(set.upper.slice(1, 3)),
  moved: (set, move) =>
    withValue({ ...set, upper: set.upper.map(move) }, ["lower"], set.lower?.map(move)),
  grades: (set, x) => [
    lowerHeight(set) * trapezoid(x, set.lower ?? set.upper),
    trapezoid(x, set.upper),
  ],
  handles(set) {
    const blurred = this.isBlurred(set);
    const whole = blurred ? { ...set, lower: set.lower ?? set.upper } : set;
    const cornersOf = (key, top) =>
      SHAPES.trapezoid.parameters.map(({ title }, index) => {
        const [name, value] = [blurred ? `${key} ${title}` : title, whole[key][index]];
        const apply = (moved) => withValue(whole, [key, index], moved);
        const isTop = index === 1 || index === 2;
        const inwards = key === "lower" && !isTop;
        const aside = key === "lower" && isTop ? DOWN : index < 2 !== inwards ? LEFT : RIGHT;
        const paired = isTop && whole[key].slice(1, 3);
        return {
          ...corner(name, value, isTop ? top : 0, apply, aside),
          lower: key === "lower",
          paired,
          wide: true,
        };
      });
    // A triangle's two top corners block each other, so its peak has a handle for both.
    const peak = set.upper[1];
    const withPeak = (value) => {
      const tops = (points) =>
        points?.map((point, index) => (index % 3 && point === peak ? value : point));
      return withValue({ ...set, upper: tops(set.upper) }, ["lower"], tops(set.lower));
    };
    return [
      ...cornersOf("upper", 1),
      ...(peak === set.upper[2] ? [corner("peak", peak, 1, withPeak, DOWN)] : []),
      ...(blurred ? cornersOf("lower", lowerHeight(set)) : []),
      ...(blurred ? [height(set, "lower_height", middle(whole.lower.slice(1, 3)))] : []),
    ];
  },
  fault(set) {
    const { upper, lower = upper } = set;
    const disorder = curveFault(cornered(upper)) ?? curveFault(cornered(lower));
    if (disorder) return disorder;
    const headroom = Math.min(trapezoid(lower[1], upper), trapezoid(lower[2], upper));
    return lower[0] < upper[0] || lower[3] > upper[3] || lowerHeight(set) > headroom + 1e-14
      ? ABOVE
      : null;
  },
};

const KINDS = { gaussian: gaussianSet, trapezoid: trapezoidSet, curves: curveSet };

/** [lower, upper] height of the outline at x. */
export const gradesAt = (set, x) => KINDS[set.shape].grades(set, x);

/** Whether the set is written as type-2, even if its footprint has no width at the moment. */
export const isBlurred = (set) => KINDS[set.shape].isBlurred(set);

/** Where on the axis the set has its means, centres or corners. */
export const anchorsOf = (set) => KINDS[set.shape].places(set);

export const centreOf = (set) => tidy(KINDS[set.shape].centre(set));

/** Why a set cannot be, or null. */
export function faultOf(set) {
  const heights = [lowerHeight(set), set.upper_height ?? 1];
  if (!heights.every((value) => value > 0 && value <= 1))
    return "a height must be above 0 and at most 1";
  return KINDS[set.shape].fault(set);
}

/** The handle of each parameter. Widths go on the side that faces the middle of `range`. */
export const handlesOf = (set, range) =>
  KINDS[set.shape].handles(set, centreOf(set) > middle(range) ? -1 : 1);

/** The handle that moves the whole set. */
export function positionHandle(set) {
  const centre = centreOf(set);
  const moved = (shift) =>
    KINDS[set.shape].moved(set, (place) => Number((place + shift).toFixed(decimals(place, shift))));
  return corner("position", centre, 1, (value) => moved(value - centre), DOWN);
}

// Enough decimals to keep a sum, but not the noise in it.
const decimals = (...terms) =>
  Math.min(Math.max(13 - Math.ceil(Math.log10(Math.max(...terms.map(Math.abs)))), 0), 100);
