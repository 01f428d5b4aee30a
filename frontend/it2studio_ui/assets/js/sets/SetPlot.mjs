import { clamp, ends, short, span } from "../core/numbers.mjs";
import { own } from "../core/objects.mjs";
import { classes, h, useState } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import Axes from "../plots/Axes.mjs";
import { setColour } from "../plots/colours.mjs";
import { Readout, useHover } from "../plots/hover.mjs";
import Marks from "../plots/Marks.mjs";
import { PointLine } from "../plots/point.mjs";
import { linear, pathThrough } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";
import { setNameOf } from "../rules/consequents.mjs";
import { bellCurve } from "./curves.mjs";
import Footprint from "./Footprint.mjs";
import Handles, { dragHandle } from "./Handles.mjs";
import { addPointNear } from "./pointEditing.mjs";
import SetNames from "./SetNames.mjs";
import { gradesAt, handlesOf, positionHandle } from "./shapes.mjs";

const MARGIN = { top: 31, right: 10, bottom: 24, left: 44 };

/** The range with a rim, widened (up to a point) to show handles that lie outside it. */
function shownDomain({ range, sets }) {
  const [rim, most] = [0.05 * span(range), 0.3 * span(range)];
  const places = sets.flatMap((set) => handlesOf(set, range).map(({ at }) => at));
  return [
    Math.max(Math.min(range[0], ...places), range[0] - most) - rim,
    Math.min(Math.max(range[1], ...places), range[1] + most) + rim,
  ];
}

/** The index of this variable's set that the hovered set or rule lights up, or -1. */
function litSet({ hover, design }, side, variable) {
  if (hover?.rule === undefined)
    return hover?.side === side && hover.variable === variable ? hover.set : -1;
  const { name, sets = [] } = design[side][variable] ?? {};
  const term = own(design.rules[hover.rule]?.[side === "inputs" ? "if" : "then"] ?? {}, name);
  return sets.findIndex((set) => set.name === setNameOf(term));
}

/** Each set's grade interval at the input's value, and the fuzzy number of a noisy input. */
function Fuzzified({ input, variable, x, y }) {
  const grades = useSession((state) => state.inference?.grades[input]);
  const value = useSession((state) => state.point[input]);
  const at = x.pinned(value);
  const outline = (sigma) =>
    pathThrough(
      Array.from({ length: 41 }, (_, step) => [
        x.pinned(value + (step / 20 - 1) * 3.5 * sigma),
        y(bellCurve((step / 20 - 1) * 3.5, 1)),
      ]),
    );
  return h(
    "g",
    { className: "fuzzified" },
    variable.noise_sigma &&
      h("path", { className: "fuzzy-number", d: ends(variable.noise_sigma).map(outline).join("") }),
    grades?.map(
      ([lower, upper], index) =>
        upper > 0.004 &&
        h("path", {
          key: index,
          className: "grade",
          style: setColour(index),
          d: `M${at} ${y(lower)}V${y(upper)}`,
        }),
    ),
  );
}

function gradeLines(variable, value) {
  const lines = variable.sets.flatMap((set) => {
    const [lower, upper] = gradesAt(set, value).map((grade) => grade.toFixed(2));
    return upper === "0.00"
      ? []
      : `${set.name}: ${lower === upper ? upper : `${lower} to ${upper}`}`;
  });
  return [h("strong", null, `${variable.name} = ${short(value, 4)}`), ...lines];
}

/** One variable's sets, with handles on the one that was last selected. */
export default function SetPlot({ side, variable: index }) {
  const variable = useSession((state) => state.design[side][index]);
  const atRest = useSession((state) => state.committed[side][index]);
  const selected = useSession(({ selection: at }) =>
    at?.side === side && at.variable === index ? at.set : -1,
  );
  const lit = useSession((state) => litSet(state, side, index));
  const [lastSelected, setLastSelected] = useState(0);
  if (selected >= 0 && selected !== lastSelected) setLastSelected(selected);
  const [frame, { width, height }] = useSize();

  const x = linear(shownDomain(atRest), [MARGIN.left, width - MARGIN.right]);
  const y = linear([0, 1], [height - MARGIN.bottom, MARGIN.top]);
  const [pointer, listeners] = useHover(x, y);
  const active = clamp(lastSelected, 0, variable.sets.length - 1);
  const placeOf = (set) => ({ side, variable: index, set });
  const toneOf = (set) =>
    classes(
      set === selected && "selected",
      set === lit && "lit",
      lit >= 0 && set !== lit && "dimmed",
    );
  const hover = (place) => () => getState().dragging || setState({ hover: place });
  const hovering = (set) => ({ onPointerEnter: hover(placeOf(set)), onPointerLeave: hover(null) });
  const [low, high] = variable.range.map(x);
  const isInput = side === "inputs";

  const plot = () =>
    h(
      "svg",
      { width, height, role: "group", "aria-label": `Sets of ${variable.name}` },
      h("rect", { className: "in-range", x: low, y: y(1), width: high - low, height: y(0) - y(1) }),
      h(Axes, { x, y, yTicks: [0, 0.5, 1], yTitle: "grade" }),
      isInput && h(Marks, { axes: [index], x, y }),
      variable.sets.map((set, number) =>
        h(Footprint, {
          key: number,
          set,
          index: number,
          x,
          y,
          className: toneOf(number),
          onPointerDown: (event) =>
            dragHandle(event, { place: placeOf(number), variable, x, y }, positionHandle(set)),
          onDoubleClick: ({ clientX, clientY }) => {
            const { left, top } = frame.current.getBoundingClientRect();
            addPointNear(placeOf(number), x.invert(clientX - left), y.invert(clientY - top));
          },
          ...hovering(number),
        }),
      ),
      isInput && h(PointLine, { input: index, x, y, label: `Value of ${variable.name}` }),
      isInput && h(Fuzzified, { input: index, variable, x, y }),
      active >= 0 && h(Handles, { place: placeOf(active), variable, x, y }),
      h(SetNames, { variable, x, y, placeOf, toneOf, hovering }),
    );
  return h(
    "div",
    { className: "plot set-plot", "data-testid": "set-plot", ref: frame, ...listeners },
    width > MARGIN.left + MARGIN.right && plot(),
    pointer &&
      h(Readout, { place: pointer, width, lines: gradeLines(variable, x.invert(pointer.x)) }),
  );
}
