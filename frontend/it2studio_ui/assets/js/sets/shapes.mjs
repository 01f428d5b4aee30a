// The three kinds of set in a design file: their handles and limits.
import { ends, middle, short, sum, tidy } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";
import { LIMITS } from "../declared/limits.mjs";
import { SHAPES } from "../declared/shapes.mjs";
import { logGradesOf } from "../portable/grades.mjs";
import { geometryOf, gradeOf } from "./curves.mjs";
import { curveSet } from "./curveSet.mjs";
import { corner, height, lowerHeight } from "./handleKinds.mjs";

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
  reflected: (set, flip) => ({
    ...set,
    mean: Array.isArray(set.mean) ? set.mean.map(flip).toReversed() : flip(set.mean),
  }),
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
      };
    }
    if (!this.isBlurred(set)) {
      return [
        sigma("sigma", near, set.sigma, 1, (value) => ({ ...set, sigma: value })),
        { ...corner("mean", set.mean, 1, (mean) => ({ ...set, mean })), movesAll: true },
      ];
    }
    const end = (key, both, index) => (value) => ({ ...set, [key]: both.with(index, value) });
    return [
      sigma("upper sigma", near, sigmas[1], 1, end("sigma", sigmas, 1)),
      {
        ...sigma("lower sigma", far, sigmas[0], lowerHeight(set), end("sigma", sigmas, 0)),
        lower: true,
      },
      { ...corner("left mean", means[0], 1, end("mean", means, 0)), twin: means[1] },
      { ...corner("right mean", means[1], 1, end("mean", means, 1)), twin: means[0] },
      height(set, "lower_height", middle(means), gradesAt(set, middle(means))[0]),
    ];
  },
  fault(set) {
    const [means, sigmas] = [ends(set.mean), ends(set.sigma)];
    if (means[0] > means[1]) return "the means must stay in order";
    if (!(Math.min(...sigmas) >= LIMITS.SMALLEST_WIDTH)) return "a sigma must stay above 0";
    return sigmas[0] > sigmas[1] ? ABOVE : null;
  },
};

const trapezoidSet = {
  isBlurred: (set) => Boolean(set.lower) || lowerHeight(set) < 1,
  places: (set) => [...set.upper, ...(set.lower ?? [])],
  centre: (set) => middle(set.upper.slice(1, 3)),
  moved: (set, move) =>
    withValue({ ...set, upper: set.upper.map(move) }, ["lower"], set.lower?.map(move)),
  reflected(set, flip) {
    const [upper, lower] = [set.upper, set.lower].map((points) => points?.map(flip).toReversed());
    return withValue({ ...set, upper }, ["lower"], lower);
  },
  handles(set) {
    const blurred = this.isBlurred(set);
    const whole = blurred ? { ...set, lower: set.lower ?? set.upper } : set;
    const hasPeak = (key) => whole[key]?.[1] === whole[key]?.[2];
    // Two triangles with one peak move it together, or the lower would stop the upper.
    const sharesPeak =
      blurred && hasPeak("upper") && hasPeak("lower") && whole.upper[1] === whole.lower[1];
    const withPeak = (of, key, value) => ({ ...of, [key]: of[key].toSpliced(1, 2, value, value) });
    function cornersOf(key, top) {
      const [points, lower] = [whole[key], key === "lower"];
      const corners = SHAPES.trapezoid.parameters.map(({ title, isFoot }, index) => {
        const apply = (moved) => withValue(whole, [key, index], moved);
        const name = blurred ? `${key} ${title}` : title;
        return { ...corner(name, points[index], isFoot ? 0 : top, apply), lower };
      });
      if (!hasPeak(key)) return corners;
      const keys = sharesPeak && !lower ? ["upper", "lower"] : [key];
      const apply = (value) => keys.reduce((of, each) => withPeak(of, each, value), whole);
      const peak = corner(lower ? "lower peak" : "peak", points[1], top, apply);
      return corners.toSpliced(1, 2, { ...peak, lower, typedOnly: sharesPeak && lower });
    }
    return [
      ...cornersOf("upper", 1),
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
export const gradesAt = (set, x) => logGradesOf(set).map((grade) => Math.exp(grade(x)));

/** Whether the set is written as type-2, even if its footprint has no width at the moment. */
export const isBlurred = (set) => KINDS[set.shape].isBlurred(set);

/** Where on the axis the set has its means, centres or corners. */
export const anchorsOf = (set) => KINDS[set.shape].places(set);

export const centreOf = (set) => tidy(KINDS[set.shape].centre(set));

/** Whether a number anywhere in this part of a design is beyond the limit. */
export const isTooLarge = (part) =>
  typeof part === "object"
    ? Object.values(part ?? {}).some(isTooLarge)
    : typeof part === "number" && Math.abs(part) > LIMITS.LARGEST_NUMBER;

/** Why a set cannot be, or null. */
export function faultOf(set) {
  const heights = [lowerHeight(set), set.upper_height ?? 1];
  if (!heights.every((value) => value > 0 && value <= 1))
    return "a height must be above 0 and at most 1";
  if (isTooLarge(set)) return `a number may be at most ${short(LIMITS.LARGEST_NUMBER)} in size`;
  return KINDS[set.shape].fault(set);
}

/** The handle of each parameter. Widths go on the side that faces the middle of `range`. */
export const handlesOf = (set, range) =>
  KINDS[set.shape].handles(set, centreOf(set) > middle(range) ? -1 : 1);

/** The handle that moves the whole set. */
export function positionHandle(set) {
  const centre = centreOf(set);
  const moved = (shift) => KINDS[set.shape].moved(set, (place) => sum(place, shift));
  return { ...corner("position", centre, 1, (value) => moved(value - centre)), movesAll: true };
}

/** The set's handle of that name, if it has one. */
export const handleNamed = (set, range, name) =>
  name === "position"
    ? positionHandle(set)
    : handlesOf(set, range).find((handle) => handle.name === name);

/** The set's mirror image, where `flip` takes each place on the axis to its own. */
export const reflected = (set, flip) => KINDS[set.shape].reflected(set, flip);
