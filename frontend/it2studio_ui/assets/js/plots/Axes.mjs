import { h, memo } from "../core/react.mjs";
import { fitted, tickText, ticks } from "./scale.mjs";

/** Tick values for an upright axis of `height` pixels, and the left margin that they need. */
export function uprightTicks(domain, height) {
  const values = ticks(domain, height / 56);
  return { values, margin: 26 + 6.5 * Math.max(...values.map((value) => tickText(value).length)) };
}

function Axes({ x, y, xTitle, yTitle, xTicks, yTicks, grid = true }) {
  const [left, right] = x.pixels;
  const [bottom, top] = y.pixels;
  const longest = Math.max(...ticks(x.domain, 5).map((value) => tickText(value).length));
  const across = xTicks ?? ticks(x.domain, (right - left) / (34 + 7 * longest));
  const up = yTicks ?? uprightTicks(y.domain, bottom - top).values;
  const lines = [
    ...across.map((value) => `M${x(value)} ${bottom + 4}V${grid ? top : bottom}`),
    ...up.map((value) => `M${left - 4} ${y(value)}H${grid ? right : left}`),
  ];
  return h(
    "g",
    { className: "axes", "aria-hidden": true },
    h("path", { d: lines.join("") }),
    across.map((value) =>
      h("text", { key: value, x: x(value), y: bottom + 16, textAnchor: "middle" }, tickText(value)),
    ),
    up.map((value) =>
      h("text", { key: value, x: left - 7, y: y(value) + 4, textAnchor: "end" }, tickText(value)),
    ),
    xTitle &&
      h(
        "text",
        { className: "title", x: (left + right) / 2, y: bottom + 32 },
        fitted(xTitle, right - left).text,
      ),
    yTitle &&
      h(
        "text",
        { className: "title", transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)` },
        fitted(yTitle, bottom - top).text,
      ),
  );
}

const drawn = ({ x, y, ...rest }) => JSON.stringify([x.domain, x.pixels, y.domain, y.pixels, rest]);

/** Ticks, titles and optionally a grid, for the scales `x` and `y`. */
export default memo(Axes, (before, now) => drawn(before) === drawn(now));
