import { span } from "../core/numbers.mjs";
import { classes, h, useMemo } from "../core/react.mjs";
import { setColour } from "../plots/colours.mjs";
import { part } from "../plots/parts.mjs";
import { pathThrough } from "../plots/scale.mjs";
import { anchorsOf, gradesAt, handlesOf } from "./shapes.mjs";

const PIXELS_PER_SAMPLE = 2.5;
const THINNEST_PIXELS = 2;

function samples(set, x) {
  const [low, high] = x.domain;
  const count = set.shape === "trapezoid" ? 1 : Math.ceil(span(x.pixels) / PIXELS_PER_SAMPLE);
  const even = Array.from(
    { length: count + 1 },
    (_, index) => low + ((high - low) * index) / count,
  );
  // Points just beside each corner keep vertical edges vertical, and narrow sets their peak.
  const hair = x.perPixel / 100;
  const corners = [...anchorsOf(set), ...handlesOf(set, x.domain).map(({ at }) => at)];
  const exact = corners
    .flatMap((at) => [at - hair, at, at + hair])
    .filter((at) => at > low && at < high);
  return [...even, ...exact].sort((a, b) => a - b);
}

function outlines(set, x, y) {
  const rows = samples(set, x).map((at) => [x(at), ...gradesAt(set, at).map(y)]);
  const lower = rows.map(([across, low]) => [across, low]);
  const upper = rows.map(([across, , high]) => [across, high]);
  // Where a function is zero the axis shows it, and other sets' feet stay visible.
  const [lowerShows, upperShows] = [lower, upper].map((points) => {
    const isUp = points.map(([, up]) => up < y(0) - 0.2);
    return isUp.map((here, at) => here || isUp[at - 1] || isUp[at + 1]);
  });
  const line = (points, shows) =>
    pathThrough(points.map((point, at) => (shows[at] ? point : null)));
  const [over, under] = [upper, lower].map((points) => points.filter((_, at) => upperShows[at]));
  const band = over.length ? `${pathThrough([...over, ...under.toReversed()])}z` : "";
  // A set no wider than its outline gets a dot at each top, or it would pass for a grid line.
  const isThin = over.length > 0 && over.at(-1)[0] - over[0][0] < THINNEST_PIXELS;
  const highest = (points) => points.reduce((a, b) => (b[1] < a[1] ? b : a));
  const dots = isThin ? [under, over].map(highest).filter(([, up]) => up < y(0)) : [];
  return { band, dots, bottom: line(lower, lowerShows), top: line(upper, upperShows) };
}

/** The names that a lesson has for a set `of` a variable, or for one `bound` of it. */
export const setPart = (set, of, bound = "") =>
  part(`${set.name} ${bound}`, of && `${of} ${set.name} ${bound}`, bound);

/** A set's band between its lower and upper function, on the scales `x` and `y`. */
export default function Footprint({ set, of, index, x, y, className, ...rest }) {
  const named = (bound) => setPart(set, of, bound);
  const scales = [x, y].flatMap(({ domain, pixels }) => [...domain, ...pixels]);
  const { band, dots, bottom, top } = useMemo(() => outlines(set, x, y), [set, ...scales]);
  return h(
    "g",
    { className: classes("footprint", className), style: setColour(index), ...named(), ...rest },
    h("path", { className: "band", d: band, ...named("footprint") }),
    h("path", { className: "lower", d: bottom, ...named("lower") }),
    h("path", { className: "upper", d: top, ...named("upper") }),
    dots.map(([cx, cy], bound) => h("circle", { key: bound, className: "peak", cx, cy, r: 3 })),
    h("path", { className: "reach", d: top }),
  );
}
