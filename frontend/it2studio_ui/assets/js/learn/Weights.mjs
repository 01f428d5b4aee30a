import Panel from "../controls/Panel.mjs";
import { clamp, ends, short, span, tidy } from "../core/numbers.mjs";
import { classes, h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Axes from "../plots/Axes.mjs";
import { onArrows, sliderProps, startDrag } from "../plots/drag.mjs";
import { linear } from "../plots/scale.mjs";
import { useSize } from "../plots/size.mjs";

const MARGIN = { top: 46, right: 20, bottom: 78, left: 56 };

/** One rule's weight, somewhere in its firing interval. Without `onShare` it cannot be moved. */
function Weight({ number, at, firing, share, x, y, onShare }) {
  const weight = firing[0] + share * span(firing);
  const move = (to) => onShare(tidy(clamp(to, 0, 1)));
  const slider = onShare && {
    ...sliderProps(`Weight of rule ${number}`, weight, firing),
    "aria-orientation": "vertical",
    onKeyDown: onArrows((steps) => move(share + steps / 10)),
    onPointerDown: (down) =>
      startDrag(down, {
        move: (_, dy) => move(share + (dy * y.perPixel) / span(firing)),
        end() {},
      }),
  };
  return h(
    "g",
    { className: classes("load", share === 1 && "raised"), transform: `translate(${x(at)} 0)` },
    h("rect", {
      className: "room",
      x: -14,
      width: 28,
      rx: 4,
      y: y(firing[1]),
      height: y(firing[0]) - y(firing[1]),
    }),
    h("path", { d: `M0 ${y(0)}V${y(weight)}` }),
    h("text", { y: y(firing[1]) - 29, textAnchor: "middle" }, `Rule ${number}`),
    h(
      "g",
      { transform: `translate(0 ${y(weight)})`, ...slider },
      h("circle", { className: "reach", r: 22 }),
      h("circle", { r: 9 }),
    ),
    h(
      "text",
      { className: "amount", y: y(firing[1]) - 15, textAnchor: "middle" },
      short(weight, 3),
    ),
  );
}

function SearchButtons({ search, shares, note }) {
  const at = search.findIndex((each) => String(each) === String(shares));
  const isOver = at === search.length - 1;
  const said = isOver
    ? "Raising the next rule would not lower the average, so the search stops."
    : "The average lies right of the next rule, so raising that rule will lower it.";
  return h(
    "div",
    { className: "row wraps" },
    h("p", { className: "why grow", role: "status" }, said),
    h(
      Mantine.Button,
      {
        variant: isOver ? "default" : "filled",
        onClick: () => note({ shares: search[isOver ? 0 : at + 1] }),
      },
      isOver ? "Start again" : "Raise the next rule",
    ),
  );
}

/** The rules as loads on a beam, each standing at its consequent. The server finds the balance. */
export default function Weights({ step, shares, readings, note }) {
  const design = useSession((state) => state.design);
  const firings = useSession((state) => state.inference?.firing);
  const [frame, { width, height }] = useSize();
  const [{ name, range }] = design.outputs;
  const rim = span(range) / 8;
  const tallest = Math.max(...(firings ?? [[0, 1]]).map(([, upper]) => upper));
  const x = linear([range[0] - rim, range[1] + rim], [MARGIN.left, width - MARGIN.right]);
  const y = linear([0, tallest], [height - MARGIN.bottom, MARGIN.top]);
  const average = readings[0];

  const weight = (firing, index) =>
    h(Weight, {
      key: index,
      number: index + 1,
      at: ends(design.rules[index].then[name])[0],
      firing,
      share: shares[index],
      x,
      y,
      onShare: step.search ? null : (share) => note({ shares: shares.with(index, share) }),
    });
  const plot = () =>
    h(
      "svg",
      { width, height, role: "group", "aria-label": "The rules' weights" },
      h(Axes, { x, y, yTitle: "weight" }),
      h("path", { className: "beam", d: `M${x.pixels[0]} ${y(0)}H${x.pixels[1]}` }),
      average &&
        h(
          "g",
          {
            className: "balance",
            style: { transform: `translate(${x(average.value)}px, ${y(0)}px)` },
          },
          h("path", { className: "plumb", d: `M0 22V${span(y.pixels)}` }),
          h("path", { d: "M0 22l11 18h-22z" }),
          h("text", { y: 60, textAnchor: "middle" }, `average ${average.text}`),
        ),
      firings.map(weight),
    );
  return h(
    Panel,
    {
      title: `Each rule's weight, at its consequent for ${name}`,
      className: "weights",
      actions: h("output", { "aria-label": "Average" }, average?.text),
      foot: step.search && h(SearchButtons, { search: step.search, shares, note }),
    },
    h("div", { className: "plot", ref: frame }, firings && height > 150 && plot()),
  );
}
