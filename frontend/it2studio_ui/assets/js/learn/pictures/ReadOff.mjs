// @ts-check
import { h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { setColour } from "../../plots/colours.mjs";
import { part } from "../../plots/parts.mjs";
import { beside, intervalText, label, stacked } from "./drawing.mjs";

/** @import { Json, Scale } from "./drawing.mjs" */

const FAINTEST = 0.004;

/**
 * Grades at the pixel `at`, each with a line to the axis, a dot and its text.
 * @param {{ at: number, x: Scale, y: Scale, marks: { grades: number[], text: string, props: Json }[] }} props
 */
export function GradeMarks({ at, x, y, marks }) {
  const [left, anchor] = beside(at, x);
  const wanted = marks.map(({ grades }) => y(Math.max(...grades)) - 9);
  const heights = stacked(wanted, y(0) - 10);
  const overshoot = Math.max(y(1) + 12 - Math.min(...heights), 0);
  return marks.map(({ grades, text, props }, key) =>
    h(
      "g",
      { key, ...props },
      h("path", {
        className: "leader",
        d: grades.map((grade) => `M${x.pixels[0]} ${y(grade)}H${at}`).join(""),
      }),
      grades.map((grade, key) =>
        h("circle", { key, className: "dot", cx: at, cy: y(grade), r: 5 }),
      ),
      label(text, left, heights[key] + (heights[key] < y(0.5) ? overshoot : 0), anchor),
    ),
  );
}

/**
 * Each set's grade at the input's value.
 * @param {{ input?: number, x: Scale, y: Scale }} props
 */
export default function ReadOff({ input = 0, x, y }) {
  const inference = useSession((state) => state.inference);
  /** @type {Json[] | undefined} */
  const sets = inference?.design.inputs[input]?.sets;
  if (!sets) return null;
  const marks = sets.flatMap(({ name }, index) => {
    const grades = inference.grades[input][index];
    if (grades[1] < FAINTEST) return [];
    const props = { style: setColour(index), ...part(name, `${name} grade`, "grade") };
    return { grades, text: `${name} ${intervalText(grades)}`, props };
  });
  return h(GradeMarks, { at: x.pinned(inference.point[input]), x, y, marks });
}
