import { inBands, valueText } from "../categories/values.mjs";
import { clamp, short, span } from "../core/numbers.mjs";
import { Fragment, h, useLayoutEffect, useMemo, useRef } from "../core/react.mjs";
import { getState } from "../core/state.mjs";
import { whyEmpty } from "../rules/formulas.mjs";
import Axes, { uprightTicks } from "./Axes.mjs";
import { SEQUENTIAL } from "./colours.mjs";
import { Readout, useHover } from "./hover.mjs";
import { paintGrid } from "./painting.mjs";
import { inputScale, tickText, ticks, titleOf } from "./scale.mjs";
import { useSize } from "./size.mjs";
import { useZoom, useZoomGestures } from "./zoom.mjs";
import ZoomButtons from "./ZoomButtons.mjs";

const MARGIN = { top: 8, right: 14, bottom: 38 };
// A zoom only magnifies the samples, so it stops while there are still enough of them.
const MOST_ZOOM = 8;

const shareOf = (range, value) => (value - range[0]) / span(range);

function ColourKey({ domain, colours, title }) {
  // A long number at the bar's start keeps clear of the title.
  const place = (value) =>
    `max(${100 * shareOf(domain, value)}%, ${tickText(value).length / 2}ch - 8px)`;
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

/** The cell at `place`. `wholes` are the stretches of the two axes that the values cover. */
function nearest(values, wholes, x, y, place) {
  const counts = [values[0].length - 1, values.length - 1];
  const [column, row] = [x.invert(place.x), y.invert(place.y)].map((at, axis) =>
    clamp(Math.round(shareOf(wholes[axis], at) * counts[axis]), 0, counts[axis]),
  );
  const at = (axis, step) => wholes[axis][0] + (span(wholes[axis]) * step) / counts[axis];
  return { column, row, x: at(0, column), y: at(1, row), value: values[row][column] };
}

/**
 * `values` (rows upwards, evenly spaced over the ranges of the variables `across` and `up`) as
 * colours within `domain`, hatched where null. `overlay(x, y)` draws SVG on top, with the
 * scales; `describe({ value, row, column })` words the value under the pointer. With `regions`,
 * cells are not blended, and there are no contours and no key. An input with categories has a
 * value for each, which is drawn as a band. `focus` is as in `ZoomButtons`. `ground(x, y)` draws
 * SVG in the place of the colours; the values are then only for `describe` and the hatching.
 */
export default function HeatMap({
  values: given,
  across,
  up,
  title,
  domain = [0, 0],
  colours = SEQUENTIAL,
  regions,
  ground = undefined,
  overlay,
  describe,
  focus,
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
  const ranges = [across.range, up.range];
  const zoom = useZoom(JSON.stringify([across.name, up.name, ranges]), ranges, { most: MOST_ZOOM });
  const yAxis = uprightTicks(zoom.domains[1], height - MARGIN.top - MARGIN.bottom, up.categories);
  const x = inputScale({ ...across, range: zoom.domains[0] }, [
    Math.round(yAxis.margin),
    width - MARGIN.right,
  ]);
  const y = inputScale({ ...up, range: zoom.domains[1] }, [height - MARGIN.bottom, MARGIN.top]);
  const box = {
    left: x.pixels[0],
    top: MARGIN.top,
    width: span(x.pixels),
    height: -span(y.pixels),
  };
  const [place, listeners] = useHover(x, y);
  const gestures = useZoomGestures(frame, zoom, hasBands ? [] : [x, y]);
  const wholes = zoom.isZoomed ? ranges : [x.domain, y.domain];
  const part = [x, y].map((scale, axis) => scale.domain.map((end) => shareOf(wholes[axis], end)));
  const hasRoom = box.width > 0 && box.height > 0;
  const graded = !regions && span(domain) > 0;

  useLayoutEffect(() => {
    if (!hasRoom || ground) return;
    paintGrid(canvas.current, values, {
      domain,
      colours,
      smooth: !regions,
      part,
      levels: graded && !hasBands ? ticks(domain, 10) : [],
    });
  }, [values, ...domain, ...part.flat(), colours, regions, box.width, box.height]);

  function readout() {
    const cell = nearest(values, wholes, x, y, place);
    const value =
      describe?.(cell) ??
      (cell.value === null ? whyEmpty(getState().design) : `${title} = ${short(cell.value, 4)}`);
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
      { className: "plot", ref: frame, ...listeners, ...gestures },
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
            ground?.(x, y),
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
          !hasBands && h(ZoomButtons, { zoom, name: "the map", focus }),
          place && readout(),
        ),
    ),
    graded && h(ColourKey, { domain, colours, title }),
  );
}
