import { h, memo } from "../core/react.mjs";
import { fitted, tickText, ticks } from "./scale.mjs";
import { inTwoLines, textWidth } from "./text.mjs";

const UPRIGHT_NAME = 84; // pixels

/** Every position of a category, or every few where more than `count` would not fit. */
const positions = (names, count) =>
  [...names.keys()].filter((position) => position % Math.ceil(names.length / count) === 0);

const labelOf = (value, names, room) => (names ? fitted(names[value], room).text : tickText(value));

/**
 * Tick values for an upright axis of `height` pixels, and the left margin that they need.
 * `names` are those of the axis's categories, if it has any.
 */
export function uprightTicks(domain, height, names) {
  const values = names ? positions(names, Math.max(height / 13, 1)) : ticks(domain, height / 56);
  const letters = values.map((value) => labelOf(value, names, UPRIGHT_NAME).length);
  return { values, margin: 26 + 6.5 * Math.max(...letters) };
}

/** A title that is too long for its `room` takes two lines of smaller type. */
function title(text, room, transform) {
  if (textWidth(text, 12) <= room) return h("text", { className: "title", transform }, text);
  const line = (words, at) =>
    h(
      "tspan",
      { key: at, x: 0, y: 10 * at - 4 },
      textWidth(words, 10) <= room ? words : fitted(words, room).text,
    );
  return h("text", { className: "title long", transform }, inTwoLines(text).map(line));
}

function Axes({ x, y, xTitle, yTitle, xTicks, yTicks, grid = true }) {
  const [left, right] = x.pixels;
  const [bottom, top] = y.pixels;
  const longest = Math.max(...ticks(x.domain, 5).map((value) => tickText(value).length));
  const across = x.names
    ? positions(x.names, Math.max((right - left) / 44, 1))
    : (xTicks ?? ticks(x.domain, (right - left) / (34 + 7 * longest)));
  const up = yTicks ?? uprightTicks(y.domain, bottom - top, y.names).values;
  const room = (right - left) / across.length;
  const lines = [
    ...across.map((value) => `M${x(value)} ${bottom + 4}V${grid ? top : bottom}`),
    ...up.map((value) => `M${left - 4} ${y(value)}H${grid ? right : left}`),
  ];
  return h(
    "g",
    { className: "axes", "aria-hidden": true },
    h("path", { d: lines.join("") }),
    across.map((value) =>
      h(
        "text",
        { key: value, x: x(value), y: bottom + 16, textAnchor: "middle" },
        labelOf(value, x.names, room),
      ),
    ),
    up.map((value) =>
      h(
        "text",
        { key: value, x: left - 7, y: y(value) + 4, textAnchor: "end" },
        labelOf(value, y.names, UPRIGHT_NAME),
      ),
    ),
    xTitle && title(xTitle, right - left, `translate(${(left + right) / 2} ${bottom + 32})`),
    yTitle && title(yTitle, bottom - top, `translate(11 ${(top + bottom) / 2}) rotate(-90)`),
  );
}

const drawn = ({ x, y, ...rest }) =>
  JSON.stringify([x.domain, x.pixels, x.names, y.domain, y.pixels, y.names, rest]);

/** Ticks, titles and optionally a grid, for the scales `x` and `y`. */
export default memo(Axes, (before, now) => drawn(before) === drawn(now));
