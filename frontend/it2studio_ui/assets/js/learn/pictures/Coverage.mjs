// @ts-check
import { useFindings } from "../../analysis/findings.mjs";
import { middle, span } from "../../core/numbers.mjs";
import { classes, Fragment, h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { setColour } from "../../plots/colours.mjs";
import Marks from "../../plots/Marks.mjs";
import { part } from "../../plots/parts.mjs";
import { runs } from "../../plots/runs.mjs";
import { logGradesOf } from "../../portable/grades.mjs";
import { OutputCurve, outputScale, useSlice } from "./curve.mjs";
import {
  AnnotatedSets,
  box,
  label,
  LINE_HEIGHT,
  numberText,
  Picture,
  placesOn,
  withUnit,
} from "./drawing.mjs";

/** @import { Json, Room, Scale } from "./drawing.mjs" */

const STRIP = { pitch: 44, lane: 9 };

/**
 * Where the lower (0) or upper (1) functions are above zero. Where none is, a shade runs to `bottom`.
 * @param {{ input: Json, bound: number, x: Scale, top: number, bottom: number }} props
 */
function Strip({ input: { sets, range }, bound, x, top, bottom }) {
  const name = bound ? "upper" : "lower";
  const places = placesOn(x).filter((at) => at > range[0] && at < range[1]);
  /** @type {((at: number) => boolean)[]} */
  const covers = sets.map((/** @type {any} */ set) => {
    const grade = logGradesOf(set)[bound];
    return (/** @type {number} */ at) => grade(at) > -Infinity;
  });
  /** @type {(test: (at: number) => boolean) => number[][]} */
  const stretches = (test) =>
    runs(places, test).map((run) => [x(places[run[0]]) - 1, x(places[run[run.length - 1]]) + 1]);
  const lanes = covers.map((test, index) => {
    const from = top + (index % 2) * (STRIP.lane + 1);
    return stretches(test).map((pixels, key) =>
      h("rect", {
        ...{ key, className: classes("solid", name), rx: 3, style: setColour(index) },
        ...box(pixels, [from, from + STRIP.lane]),
        ...part(sets[index].name, `${sets[index].name} ${name}`, name),
      }),
    );
  });
  const holes = stretches((at) => !covers.some((test) => test(at)));
  const said = holes.map((pixels) =>
    pixels.map((end) => numberText(x.invert(end), 2)).join(" to "),
  );
  const summary = `The ${name} functions reach ${said.length ? `all but about ${said.join(", ")}` : "everywhere"}`;
  const bare = holes.map((pixels, key) =>
    h(
      "g",
      { key, className: `uncovered ${name}`, ...part(`no ${name}`) },
      h("rect", { className: "area", ...box(pixels, [top, bottom]) }),
      span(pixels) > 40 &&
        label("none", middle(pixels), top + STRIP.lane, { textAnchor: "middle" }),
    ),
  );
  return h(
    Fragment,
    null,
    bare,
    h(
      "g",
      { role: "img", "aria-label": summary, ...part(`${name} strip`) },
      label(`Where ${name} functions reach`, x.pixels[0], top - 11, { className: "plain" }),
      lanes,
    ),
  );
}

/** @param {{ input: Json, x: Scale, y: Scale }} props */
function FindingNames({ input, x, y }) {
  /** @type {Json[]} */
  const marks = useSession((state) => state.marks);
  return marks
    .filter((mark) => mark.input === input.name)
    .map(({ kind, at, between }, index) => {
      const where = between
        ? `${numberText(between[0])} to ${withUnit(between[1], input)}`
        : `at ${withUnit(at, input)}`;
      const [place, height] = [
        x.pinned(between ? middle(between) : at),
        y.pixels[0] + 0.3 * span(y.pixels) - LINE_HEIGHT * index,
      ];
      const look = { key: index, className: "fault", textAnchor: "middle", ...part(kind) };
      return label(`${kind} ${where}`, place, height, look);
    });
}

/** The first input's sets, what their functions cover, and the output, all on one axis. */
export default function Coverage() {
  const input = useSession((state) => state.design.inputs[0]);
  const slice = useSlice();
  useFindings();
  function draw(/** @type {Room} */ { x, y: above, size }) {
    const [top, bottom] = [above(0) + 58, size.height - 38];
    const y = slice && outputScale(slice, [bottom, top + 2 * STRIP.pitch - 8]);
    return h(
      Fragment,
      null,
      [1, 0].map((bound, row) =>
        h(Strip, { key: bound, input, bound, x, top: top + row * STRIP.pitch, bottom }),
      ),
      y && h(OutputCurve, { slice, x, y }, h(Marks, { axes: [0], x, y })),
      y && h(FindingNames, { input, x, y }),
    );
  }
  return h(
    Picture,
    { title: "What the sets cover, and what comes out", className: "tall" },
    h(AnnotatedSets, { share: 0.4, draw }),
  );
}
