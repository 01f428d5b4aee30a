import { span } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import Axes from "../plots/Axes.mjs";
import { linear } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";

const MOST_NUMBERED = 12;
// A bar below this share of the tallest would not show among hundreds.
const UNSEEN = 0.002;

/** Each weight's interval at its value, a dot on the weight in use, and the average so far. */
export default function SwitchPlot({ end, step, noun, title }) {
  const [frame, { width, height }] = useSize();
  const { items, values, weights } = end;
  const [low, high] = [values[0], values.at(-1)].sort((a, b) => a - b);
  const rim = 0.08 * (high - low || Math.abs(high) || 1);
  const x = linear([low - rim, high + rim], [26, width - 8]);
  const y = linear([0, 1], [height - 38, 18]);
  const isFew = items.length <= MOST_NUMBERED;

  function bar(item, place) {
    const [lower, upper] = weights[place];
    if (!isFew && upper < UNSEEN) return null;
    const use = step.raised === null ? "middle" : place < step.raised ? "upper" : "lower";
    const at = x(values[place]);
    return h(
      "g",
      { key: item, className: `weight-bar ${use}` },
      h("title", null, `${noun} ${item + 1} uses its ${use} weight`),
      h("path", { d: `M${at} ${y(lower)}V${y(upper)}`, strokeWidth: isFew ? 7 : 2.5 }),
      h("circle", {
        cx: at,
        cy: y({ lower, upper, middle: (lower + upper) / 2 }[use]),
        r: isFew ? 4.5 : 2,
      }),
      isFew && h("text", { x: at, y: y(upper) - 8 }, item + 1),
    );
  }
  const { raised } = step;
  const switchAt =
    raised && raised < values.length
      ? (values[raised - 1] + values[raised]) / 2
      : x.domain[Number(values[0] < values.at(-1))];
  const [from, to] = [x(x.domain[Number(values[0] > values.at(-1))]), x(switchAt)].sort(
    (a, b) => a - b,
  );
  return h(
    "div",
    { className: "plot switch-plot", ref: frame },
    span(x.pixels) > 0 &&
      h(
        "svg",
        { width, height, role: "img", "aria-label": `Weights in use for the ${title}` },
        raised > 0 &&
          h("rect", { className: "raised", x: from, width: to - from, y: 4, height: y(0) - 4 }),
        h(Axes, {
          x,
          y,
          yTicks: [],
          xTitle: noun === "Rule" ? "consequent" : "sample point",
          yTitle: noun === "Rule" ? "firing" : "grade",
        }),
        h("path", { className: "floor", d: `M${x.pixels[0]} ${y(0)}H${x.pixels[1]}` }),
        items.map(bar),
        step.average !== null &&
          h("path", { className: "result", d: `M${x(step.average)} ${y(0)}V4` }),
      ),
  );
}
