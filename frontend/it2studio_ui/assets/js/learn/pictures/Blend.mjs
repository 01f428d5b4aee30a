// @ts-check
import { Fragment, h } from "../../core/react.mjs";
import { part } from "../../plots/parts.mjs";
import { linear, ticks } from "../../plots/scale.mjs";
import { setNameOf } from "../../rules/consequents.mjs";
import {
  Beam,
  beamScale,
  Load,
  loadsOf,
  Pivot,
  ruleColour,
  spaced,
  useExplanation,
  Weight,
} from "./beam.mjs";
import { AnnotatedSets, intervalText, label, NARROW, Picture, withUnit } from "./drawing.mjs";
import ReadOff from "./ReadOff.mjs";

/** @import { Given, Room } from "./drawing.mjs" */

/** @param {Room & { withheld: boolean }} props */
function Balance({ x: across, y: above, size, withheld }) {
  const explanation = useExplanation();
  if (!explanation) return null;
  const { design } = explanation.asked;
  const [output] = design.outputs;
  const x = beamScale(output.range, across.pixels);
  const y = linear([0, 1], [size.height - 64, above(0) + 112]);
  const loads = loadsOf(explanation).map((load) => {
    const word = Object.values(design.rules[load.rule].if).map(setNameOf).join(", ");
    const wish = intervalText(load.consequent, (end) => withUnit(end, output));
    const [lower, upper] = load.firing;
    return h(
      Load,
      {
        ...{ key: load.rule, load, x, y, style: ruleColour(design, load.rule) },
        name: size.width < NARROW ? word : `If ${word}: ${wish}`,
        amount: `fires ${intervalText(load.firing)}`,
      },
      lower === upper && h(Weight, { weight: upper, y, isRaised: true, ...part("firing") }),
    );
  });
  const value = explanation.output;
  const text = `${output.name} ${withheld ? "= ?" : withUnit(value, output)}`;
  return h(
    Fragment,
    null,
    label("Each rule weighs as much as it fires", x.pixels[0], above(0) + 52, {
      className: "plain",
    }),
    h(Beam, { x, y, yTitle: "firing", yTicks: [0, 0.5, 1], xTicks: ticks(output.range, 5) }),
    withheld || value === null
      ? label(text, size.width / 2, y(0) + 42, { textAnchor: "middle", ...part("output") })
      : h(Pivot, { value, text, x, y, ...part("output") }),
    spaced(loads),
  );
}

/** The first input's grades, and the beam on which they weigh the rules. @param {Given} props */
export default function Blend({ withheld }) {
  const draw = (/** @type {Room} */ room) =>
    h(Fragment, null, h(ReadOff, room), h(Balance, { ...room, withheld }));
  return h(
    Picture,
    { title: "From grades to one output", className: "still" },
    h(AnnotatedSets, { share: 0.44, draw }),
  );
}
