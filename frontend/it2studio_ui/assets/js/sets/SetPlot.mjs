import { useLock } from "../core/locks.mjs";
import { clamp, fineStep, roundTo, short, span } from "../core/numbers.mjs";
import { own } from "../core/objects.mjs";
import { classes, Fragment, h, memo, useMemo, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Axes from "../plots/Axes.mjs";
import { startDrag } from "../plots/drag.mjs";
import { Readout, useHover } from "../plots/hover.mjs";
import Marks from "../plots/Marks.mjs";
import { PointLine } from "../plots/point.mjs";
import { useSize } from "../plots/size.mjs";
import { useZoom, useZoomGestures } from "../plots/zoom.mjs";
import ZoomButtons from "../plots/ZoomButtons.mjs";
import { setNameOf } from "../rules/consequents.mjs";
import { dragHandle, lighting, placeOn } from "./dragging.mjs";
import Footprint from "./Footprint.mjs";
import Fuzzified from "./Fuzzified.mjs";
import Handles from "./Handles.mjs";
import { APART, spotsOf } from "./handleSpots.mjs";
import HandleTip from "./HandleTip.mjs";
import { oppositesOf } from "./mirroring.mjs";
import { placed } from "./nameLayout.mjs";
import { extentsOf, layoutOf } from "./plotLayout.mjs";
import { addPointNear } from "./pointEditing.mjs";
import { select, selectedIn } from "./selection.mjs";
import SetNames from "./SetNames.mjs";
import { centreOf, gradesAt, handlesOf, positionHandle } from "./shapes.mjs";

const MOST_ZOOM = 200;

/** The index of this variable's set that the hovered set or rule lights up, or -1. */
function litSet({ hover, design }, side, variable) {
  if (hover?.rule === undefined)
    return hover?.side === side && hover.variable === variable ? hover.set : -1;
  const { name, sets = [] } = design[side][variable] ?? {};
  const term = own(design.rules[hover.rule]?.[side === "inputs" ? "if" : "then"] ?? {}, name);
  return sets.findIndex((set) => set.name === setNameOf(term));
}

function gradeLines(variable, x, pixel) {
  const value = roundTo(x.invert(pixel), fineStep(x.domain));
  const lines = variable.sets.flatMap((set) => {
    const [lower, upper] = gradesAt(set, value).map((grade) => grade.toFixed(2));
    return upper === "0.00"
      ? []
      : `${set.name}: ${lower === upper ? upper : `${lower} to ${upper}`}`;
  });
  return [h("strong", null, `${variable.name} = ${short(value, 14)}`), ...lines];
}

const Ground = memo(function Ground({ plot: { side, variable, atRest, x, y, folded }, hasTicks }) {
  const [low, high] = atRest.range.map(x.pinned);
  const upright = folded ? { yTicks: [] } : { yTicks: [0, 0.5, 1], yTitle: "grade" };
  return h(
    Fragment,
    null,
    h("rect", { className: "in-range", x: low, y: y(1), width: high - low, height: y(0) - y(1) }),
    hasTicks && h(Axes, { x, y, ...upright }),
    side === "inputs" && h(Marks, { axes: [variable], x, y }),
  );
});

const Band = memo(function Band({ plot, set, index, tone }) {
  const { x, y } = plot;
  function addPoint({ currentTarget, clientX, clientY }) {
    const { left, top } = currentTarget.ownerSVGElement.getBoundingClientRect();
    addPointNear(placeOn(plot, index), x.invert(clientX - left), y.invert(clientY - top));
  }
  return h(Footprint, {
    ...{ set, of: plot.atRest.name, index, x, y, className: tone, ...lighting(plot, index) },
    onPointerDown: (event) => dragHandle(event, plot, index, positionHandle(set)),
    onDoubleClick: addPoint,
  });
});

const InputLine = memo(function InputLine({
  plot: { variable: input, atRest, x, y, folded },
  hasTicks,
}) {
  const drop = folded ? (hasTicks ? 0 : -9) : APART / 2 - 1;
  return h(
    Fragment,
    null,
    h(PointLine, { input, x, y, drop, label: `Value of ${atRest.name}` }),
    h(Fuzzified, { input, noise: atRest.noise_sigma, x, y }),
  );
});

/**
 * One variable's sets, with handles on the one that was last selected unless it is `folded`. With
 * an `annotation` they take the top `share` of the plot, and its `draw` adds to them.
 */
export default function SetPlot({ side, variable: index, folded, annotation }) {
  const variable = useSession((state) => state.design[side][index]);
  const atRest = useSession((state) => state.committed[side][index]);
  const opening = useSession((state) => state.opening);
  const selection = useSession((state) => state.selection);
  const mirrors = useSession((state) => state.aids.mirror);
  const lit = useSession((state) => litSet(state, side, index));
  const lock = useLock(side, index);
  const selected = selectedIn(selection, { side, variable: index });
  const [lastSelected, setLastSelected] = useState(0);
  if (selected.length && selected[0] !== lastSelected) setLastSelected(selected[0]);
  const active = clamp(lastSelected, 0, atRest.sets.length - 1);
  const [pointed, point] = useState(null);
  const [frame, size] = useSize();
  const { width, height } = size;
  const tall = height * (annotation?.share ?? 1);

  const { home, limits } = useMemo(() => extentsOf(atRest), [atRest]);
  const zoom = useZoom(`${opening} ${atRest.range}`, [home], { most: MOST_ZOOM, limits: [limits] });
  const isZoomed = zoom.isZoomed && !folded;
  const domain = isZoomed ? zoom.domains[0] : home;
  const plot = useMemo(() => {
    const layout = layoutOf(atRest, { domain, isZoomed, folded, active }, { width, height: tall });
    return { side, variable: index, atRest, folded, point, ...layout };
  }, [side, index, atRest, domain, folded, isZoomed && active, width, tall]);
  const { x, y, hasTicks } = plot;
  const [pointer, hovering] = useHover(x, y);
  const gestures = useZoomGestures(frame, zoom, folded ? [] : [x]);
  const zoomButtons = useMemo(
    () => h(ZoomButtons, { zoom, name: atRest.name, focus: () => [centreOf(atRest.sets[active])] }),
    [atRest, zoom.domains[0], active],
  );

  const { sets, range } = variable;
  const images = mirrors ? selected.map((set) => oppositesOf(atRest)[set]) : [];
  const toneOf = (set) =>
    classes(
      selected.includes(set) ? "selected" : images.includes(set) && "opposite",
      set === lit && "lit",
      lit >= 0 && set !== lit && !selected.includes(set) && "dimmed",
    );
  const spots = folded || lock ? [] : spotsOf(handlesOf(sets[active], range), x, y, pointed?.name);
  const tags = placed(plot.tags, sets, x);

  function tip() {
    const set = sets[pointed.set];
    const spot =
      pointed.name === "position"
        ? tags.find((tag) => tag.index === pointed.set)
        : pointed.set === active && spots.find(({ handle }) => handle.name === pointed.name);
    return (
      spot &&
      h(HandleTip, {
        plot,
        set,
        handle: spot.handle ?? positionHandle(set),
        at: spot.at,
        width,
        lock,
      })
    );
  }
  const drawing = () =>
    h(
      "svg",
      {
        width,
        height,
        role: "group",
        "aria-label": `Sets of ${variable.name}`,
        tabIndex: folded ? undefined : 0,
      },
      h(Ground, { plot, hasTicks }),
      sets.map((set, number) =>
        h(Band, { key: number, plot, set, index: number, tone: toneOf(number) }),
      ),
      annotation?.draw({ x, y, size }),
      side === "inputs" && h(InputLine, { plot, hasTicks }),
      !folded && h(Handles, { plot, index: active, spots }),
      h(SetNames, { plot, sets, tags, toneOf }),
    );
  // A press on a set or on the input's line has been taken by then.
  const unfolding = {
    onPointerDown: (down) =>
      startDrag(down, { move() {}, end: () => select(placeOn(plot, active)), cancel() {} }),
  };
  return h(
    Fragment,
    null,
    !folded && zoomButtons,
    h(
      "div",
      {
        className: classes("plot set-plot", lock && "is-locked"),
        "data-testid": "set-plot",
        ref: frame,
        ...hovering,
        ...(folded ? unfolding : gestures),
      },
      span(x.pixels) > 0 && drawing(),
      pointed && tip(),
      pointer &&
        !folded &&
        h(Readout, { place: pointer, width, lines: gradeLines(variable, x, pointer.x) }),
    ),
  );
}
