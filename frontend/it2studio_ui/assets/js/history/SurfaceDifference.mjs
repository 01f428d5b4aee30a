import Choice from "../controls/Choice.mjs";
import { call } from "../core/api.mjs";
import { short } from "../core/numbers.mjs";
import { Fragment, h, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { getState } from "../core/state.mjs";
import Axes, { uprightTicks } from "../plots/Axes.mjs";
import { DIVERGING } from "../plots/colours.mjs";
import HeatMap from "../plots/HeatMap.mjs";
import { inputScale, linear, pathThrough, titleOf } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";

function Curve({ places, values, across, title, domain }) {
  const [frame, { width, height }] = useSize();
  const upright = uprightTicks(domain, height - 46);
  const x = inputScale(across, [upright.margin, width - 14]);
  const y = linear(domain, [height - 38, 8]);
  const points = values.map((value, at) => (value === null ? null : [x(places[at]), y(value)]));
  return h(
    "div",
    { className: "plot", ref: frame },
    width > 60 &&
      h(
        "svg",
        { width, height, role: "img", "aria-label": `${title} over ${across.name}` },
        h(Axes, { x, y, yTicks: upright.values, xTitle: titleOf(across), yTitle: title }),
        h("path", { className: "difference-curve", d: pathThrough(points) }),
      ),
  );
}

async function compared(before, after, output) {
  const { point, view } = getState();
  const axes = view.axes.slice(0, after.inputs.length);
  const request = { design: after, against: before, point, axes, output };
  const { axes: steps, surfaces } = await call("POST", "/compare", { ...request, seconds: 2 });
  const [across, up] = axes.map((axis) => after.inputs[axis]);
  return { ...surfaces[1], steps, across, up, output: after.outputs[output].name };
}

const negated = (value) => (Array.isArray(value) ? value.map(negated) : value && -value);

function Change({ before, after, index }) {
  const { reply, error } = useReply(() => compared(before, after, index), [before, after, index]);
  if (error) return h("p", { className: "why" }, "These versions' surfaces cannot be compared.");
  if (!reply) return null;
  const { largest_difference: largest, across, up, output } = reply;
  if (!largest) return h("p", { className: "why" }, `Where both give ${output}, they agree.`);
  const plot = {
    values: negated(reply.difference),
    across,
    title: `Change in ${output}`,
    domain: [-largest, largest],
  };
  return h(
    Fragment,
    null,
    h("p", { className: "why" }, `${output} has changed by at most ${short(largest, 3)}.`),
    h(
      "div",
      { className: "surface-difference" },
      up
        ? h(HeatMap, { ...plot, up, colours: DIVERGING })
        : h(Curve, { ...plot, places: reply.steps[0] }),
    ),
  );
}

/** The chosen output now less that output then, over the axes that the workbench shows. */
export default function SurfaceDifference({ before, after }) {
  const [chosen, onChoose] = useState(getState().view.output);
  const options = after.outputs.map(({ name }, at) => [at, name]);
  const index = Math.min(chosen, options.length - 1);
  return h(
    Fragment,
    null,
    options.length > 1 &&
      h(Choice, { label: "Output to compare", value: index, options, onChoose }),
    h(Change, { before, after, index }),
  );
}
