import { inBands, valueText } from "../categories/values.mjs";
import { clamp, short, span } from "../core/numbers.mjs";
import { Fragment, h, useLayoutEffect, useMemo, useRef } from "../core/react.mjs";
import Axes, { uprightTicks } from "./Axes.mjs";
import { SEQUENTIAL } from "./colours.mjs";
import { Readout, useHover } from "./hover.mjs";
import { paintGrid } from "./painting.mjs";
import { inputScale, tickText, ticks, titleOf } from "./scale.mjs";
import { useSize } from "./size.mjs";

const MARGIN = { top: 8, right: 14, bottom: 38 };

function ColourKey({ domain, colours, title }) {
  const place = (value) => `${(100 * (value - domain[0])) / span(domain)}%`;
  return h(
    "div",
    { className: "colour-key", "aria-hidden": true },
    h("span", { className: "colour-key-title" }, title),
    h(
      "span",
      {
        className: "colour-key-bar",
        style: { backgroundImage: `linear-gradient(to right, ${colours.css})` },
      },
      ticks(domain, 3).map((value) =>
        h("span", { key: value, style: { left: place(value) } }, tickText(value)),
      ),
    ),
  );
}

function nearest(values, x, y, place) {
  const index = (scale, pixel, count) =>
    clamp(Math.round(((pixel - scale.pixels[0]) / span(scale.pixels)) * (count - 1)), 0, count - 1);
  const [column, row] = [index(x, place.x, values[0].length), index(y, place.y, values.length)];
  const at = (scale, step, count) => scale.domain[0] + (span(scale.domain) * step) / (count - 1);
  return {
    column,
    row,
    x: at(x, column, values[0].length),
    y: at(y, row, values.length),
    value: values[row][column],
  };
}

/**
 * `values` (rows upwards, evenly spaced over the ranges of the variables `across` and `up`) as
 * colours within `domain`, hatched where null. `overlay(x, y)` draws SVG on top, with the
 * scales; `describe({ value, row, column })` words the value under the pointer. With `regions`,
 * cells are not blended, and there are no contours and no key. An input with categories has a
 * value for each, which is drawn as a band.
 */
export default function HeatMap({
  values: given,
  across,
  up,
  title,
  domain,
  colours = SEQUENTIAL,
  regions,
  overlay,
  describe,
}) {
  const [frame, { width, height }] = useSize();
  const canvas = useRef(null);
  const hasBands = Boolean(across.categories || up.categories);
  const values = useMemo(
    () =>
      hasBands
        ? inBands(
            given.map((row) => inBands(row, across)),
            up,
          )
        : given,
    [given, across.categories, up.categories],
  );
  const yAxis = uprightTicks(up.range, height - MARGIN.top - MARGIN.bottom, up.categories);
  const x = inputScale(across, [Math.round(yAxis.margin), width - MARGIN.right]);
  const y = inputScale(up, [height - MARGIN.bottom, MARGIN.top]);
  const box = {
    left: x.pixels[0],
    top: MARGIN.top,
    width: span(x.pixels),
    height: -span(y.pixels),
  };
  const [place, listeners] = useHover(x, y);
  const hasRoom = box.width > 0 && box.height > 0;
  const graded = !regions && span(domain) > 0;

  useLayoutEffect(() => {
    if (!hasRoom) return;
    paintGrid(canvas.current, values, {
      domain,
      colours,
      smooth: !regions,
      levels: graded && !hasBands ? ticks(domain, 10) : [],
    });
  }, [values, ...domain, colours, regions, box.width, box.height]);

  function readout() {
    const cell = nearest(values, x, y, place);
    const value =
      describe?.(cell) ??
      (cell.value === null ? "No rule fires" : `${title} = ${short(cell.value, 4)}`);
    const lines = [
      h("strong", null, value),
      `${across.name} = ${valueText(across, Math.min(cell.x, across.range[1]))}`,
      `${up.name} = ${valueText(up, Math.min(cell.y, up.range[1]))}`,
    ];
    return h(Readout, { place, width, lines });
  }

  // The pattern is slow to draw, even where the canvas hides it.
  const hatching = values.some((row) => row.includes(null)) ? "hatched" : undefined;
  const pixels = {
    width: Math.round(box.width * devicePixelRatio),
    height: Math.round(box.height * devicePixelRatio),
  };
  return h(
    "div",
    { className: "heat-map" },
    h(
      "div",
      { className: "plot", ref: frame, ...listeners },
      hasRoom &&
        h(
          Fragment,
          null,
          h("canvas", { ref: canvas, className: hatching, style: box, ...pixels }),
          h(
            "svg",
            {
              width,
              height,
              role: "group",
              "aria-label": `${title} over ${across.name} and ${up.name}`,
            },
            h(Axes, {
              x,
              y,
              xTitle: titleOf(across),
              yTitle: titleOf(up),
              yTicks: yAxis.values,
              grid: false,
            }),
            overlay?.(x, y),
          ),
          place && readout(),
        ),
    ),
    graded && h(ColourKey, { domain, colours, title }),
  );
}
