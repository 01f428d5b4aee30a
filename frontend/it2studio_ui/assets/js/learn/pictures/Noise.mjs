// @ts-check
import { clamp, ends, span } from "../../core/numbers.mjs";
import { Fragment, h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { setColour } from "../../plots/colours.mjs";
import { part } from "../../plots/parts.mjs";
import { linear, pathThrough } from "../../plots/scale.mjs";
import { bellCurve } from "../../sets/curves.mjs";
import { gradesAt } from "../../sets/shapes.mjs";
import { OutputCurve, outputScale, useFirstSlice, useSlice } from "./curve.mjs";
import { AnnotatedSets, box, intervalText, label, outline, Picture, placesOn } from "./drawing.mjs";
import ReadOff from "./ReadOff.mjs";

/** @import { Given, Json, Room } from "./drawing.mjs" */

// Standard normal values by Box and Muller's formula, from two sequences that never repeat.
const NOISE = Array.from({ length: 44 }, (_, step) => {
  const [radius, turn] = [Math.SQRT2, Math.E].map((pace) => (pace * (step + 1) ** 2) % 1);
  return Math.sqrt(-2 * Math.log(radius)) * Math.cos(2 * Math.PI * turn);
});

/** The t-norm of the fuzzy number and each set, whose summit is the grade. @param {Room} props */
function Overlaps({ x, y }) {
  const inference = useSession((state) => state.inference);
  const input = inference?.design.inputs[0];
  if (!input?.noise_sigma) return h(ReadOff, { x, y });
  const value = inference.point[0];
  /** @type {(a: number, b: number) => number} */
  const join = inference.design.inference?.t_norm === "minimum" ? Math.min : (a, b) => a * b;
  return input.sets.map((/** @type {Json} */ set, /** @type {number} */ index) => {
    const grades = inference.grades[0][index];
    const bounds = [0, 1].map((bound) => {
      const sigma = ends(input.noise_sigma)[bound];
      const heightAt = (/** @type {number} */ at) =>
        join(bellCurve(at - value, sigma), gradesAt(set, at)[bound]);
      const summit = placesOn(x).reduce((a, b) => (heightAt(b) > heightAt(a) ? b : a));
      return { d: outline(x, y, heightAt), cx: x(summit), cy: y(grades[bound]) };
    });
    const { cx, cy } = bounds[1];
    const isLeft = cx < x(value);
    return h(
      "g",
      { key: index, style: setColour(index), ...part(set.name, "overlap", "grade") },
      bounds.map(({ d, ...summit }, key) =>
        h(
          Fragment,
          { key },
          h("path", { className: "area", d: `${d}V${y(0)}H${x.pixels[0]}z` }),
          h("path", { className: "leader", d: `M${summit.cx} ${summit.cy}H${x.pinned(value)}` }),
          h("circle", { className: "dot", r: 5, ...summit }),
        ),
      ),
      label(intervalText(grades), cx + (isLeft ? -9 : 9), cy - 8, {
        textAnchor: isLeft ? "end" : "start",
      }),
    );
  });
}

/** What the slice gives at `at`, between its two nearest samples. @type {(slice: Json, at: number) => number?} */
function readFrom({ axes: [places], values }, at) {
  const last = places.length - 1;
  const step = clamp((last * (at - places[0])) / (places[last] - places[0]), 0, last);
  const [below, above] = [values[Math.floor(step)], values[Math.ceil(step)]];
  return below === null || above === null ? null : below + (step % 1) * (above - below);
}

/** Noisy readings rise into the curve, and leave it to the right. @param {Room & { step: Json, sigma: number }} props */
function Passage({ x: whole, y: above, size, step, sigma }) {
  const [slice, first] = [useSlice(), useFirstSlice(step)];
  const value = useSession((state) => state.point[0]);
  if (!slice) return null;
  const [[input], [output]] = [slice.design.inputs, slice.design.outputs];
  const [left, right] = whole.pixels;
  const divide = left + 0.6 * span(whole.pixels);
  const x = linear(input.range, [left, divide]);
  const y = outputScale(slice, [0.84 * size.height, above(0) + 62]);
  const down = linear([0, NOISE.length - 1], [y.pixels[0] + 24, size.height - 2]);
  const onward = linear(down.domain, [divide + 14, right]);
  const readings = NOISE.map((noise) => value + sigma * noise);
  const signal = (/** @type {Json} */ of) =>
    pathThrough(
      readings.map((reading, time) => {
        const given = readFrom(of, reading);
        return given === null ? null : [onward(time), y(given)];
      }),
    );
  const reach = [Math.min(...readings), Math.max(...readings)].map(x.pinned);
  const hasChanged = first && Boolean(input.noise_sigma);
  return h(
    Fragment,
    null,
    h(
      "g",
      { className: "readings-in", ...part("noise") },
      h("rect", { className: "area", ...box(reach, [y.pixels[1], size.height]) }),
      h("path", {
        className: "stroke thin",
        d: pathThrough(readings.map((at, time) => [x.pinned(at), down(time)])),
      }),
      label("readings in", reach[0] - 8, size.height - 12, { textAnchor: "end" }),
    ),
    label(`${output.name} by ${input.name}`, left, y.pixels[1] - 14, { className: "soft" }),
    h("rect", { className: "in-range", ...box(onward.pixels, y.pixels) }),
    h(OutputCurve, { slice, first, x, y, hasTitle: false }),
    label(`${output.name} out`, onward(0), y.pixels[1] - 14, { className: "soft" }),
    hasChanged &&
      h(
        "g",
        { className: "earlier", ...part("first curve", "first jitter") },
        h("path", { className: "stroke thin", d: signal(first) }),
        label("exact input", onward(0), y.pixels[0] + 38),
      ),
    h(
      "g",
      part("jitter"),
      h("path", { className: "stroke", d: signal(slice) }),
      label(hasChanged ? "fuzzy input" : "exact input", onward(0), y.pixels[0] + 18),
    ),
  );
}

/** A fuzzy number against the first input's sets, over a noisy signal passing through. @param {Given} props */
export default function Noise({ step, number: sigma }) {
  const draw = (/** @type {Room} */ room) =>
    h(Fragment, null, h(Overlaps, room), h(Passage, { ...room, step, sigma }));
  return h(
    Picture,
    { title: "A noisy reading, on its way through", className: "still tall noise" },
    h(AnnotatedSets, { share: 0.42, fixed: false, draw }),
  );
}
