// @ts-check
import { own } from "../../core/objects.mjs";
import { Fragment, h } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { setColour } from "../../plots/colours.mjs";
import { part } from "../../plots/parts.mjs";
import { linear } from "../../plots/scale.mjs";
import { setNameOf } from "../../rules/consequents.mjs";
import {
  Beam,
  beamScale,
  Load,
  loadsOf,
  Pivot,
  raisedIn,
  spaced,
  tallestOf,
  useExplanation,
  Weight,
} from "./beam.mjs";
import {
  AnnotatedSets,
  BOUNDS,
  Drawing,
  gradeText,
  NARROW,
  numberText,
  Picture,
} from "./drawing.mjs";
import { GradeMarks } from "./ReadOff.mjs";

/** @import { Json, Room, Size } from "./drawing.mjs" */

const firingIn = (/** @type {Json} */ explanation) =>
  loadsOf(explanation).filter(({ firing }) => firing[1] > 0);

/** The grades that the left end takes of one input's sets, and for which rules. @param {Room & { explanation: Json, input: number }} props */
function UsedGrades({ x, y, explanation, input }) {
  const { inputs, rules } = explanation.asked.design;
  const { name, sets } = inputs[input];
  const { value, grades } = explanation.inputs[input];
  const raised = raisedIn(explanation, 0);
  const marks = sets.flatMap((/** @type {Json} */ set, /** @type {number} */ index) =>
    [0, 1].flatMap((isUpper) => {
      const users = firingIn(explanation)
        .filter(({ rule }) => setNameOf(own(rules[rule].if, name)) === set.name)
        .filter(({ rule }) => Number(raised.includes(rule)) === isUpper)
        .map(({ rule }) => rule + 1);
      if (!users.length) return [];
      const names = [`${name} ${set.name}`, "grades", isUpper ? "raised" : "lowered"];
      return {
        grades: [grades[index][isUpper]],
        text: `${gradeText(grades[index][isUpper])} in ${users.length > 1 ? "rules" : "rule"} ${users.join(", ")}`,
        props: {
          style: setColour(index),
          ...part(...names, ...users.map((rule) => `rule ${rule}`)),
        },
      };
    }),
  );
  return h(GradeMarks, { at: x.pinned(value), x, y, marks });
}

/** @type {(explanation: Json, size: Size) => import("react").ReactNode} */
function balance(explanation, { width, height }) {
  const { design } = explanation.asked;
  const [loads, raised] = [firingIn(explanation), raisedIn(explanation, 0)];
  const x = beamScale(design.outputs[0].range, [42, width - 10]);
  const y = linear([0, tallestOf(loads)], [height - 64, 50]);
  const { left } = explanation;
  return h(
    Fragment,
    null,
    h(Beam, { x, y, yTitle: "weight", yTicks: [] }),
    left !== null &&
      h(Pivot, { value: left, text: `left end ${numberText(left)}`, x, y, ...part("left end") }),
    spaced(
      loads.map((load) => {
        const isRaised = raised.includes(load.rule);
        const words = Object.values(design.rules[load.rule].if).map(setNameOf).join(", ");
        const name = width < NARROW ? undefined : `Rule ${load.rule + 1} (${words})`;
        return h(
          Load,
          {
            key: load.rule,
            load,
            x,
            y,
            at: load.consequent[0],
            name,
            amount: BOUNDS[Number(isRaised)],
          },
          h(Weight, {
            weight: load.firing[Number(isRaised)],
            y,
            isRaised,
            ...part(isRaised ? "raised" : "lowered"),
          }),
        );
      }),
    ),
  );
}

/** The beam of the left end, under the grades that its weights are made of. */
export default function LeftEnd() {
  const count = useSession((state) => state.design.inputs.length);
  const explanation = useExplanation("center_of_sets");
  const sets = (/** @type {unknown} */ _, /** @type {number} */ input) =>
    h(AnnotatedSets, {
      ...{ key: input, input },
      draw: (room) => explanation && h(UsedGrades, { ...room, explanation, input }),
    });
  return h(
    Picture,
    { title: "The grades that the left end really uses", className: "still left-end" },
    h("div", { className: "inputs-row" }, Array.from({ length: count }, sets)),
    h(Drawing, {
      title: "The left end's weights",
      draw: (size) => explanation && balance(explanation, size),
    }),
  );
}
