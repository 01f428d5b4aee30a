import { classes, h, memo } from "../core/react.mjs";
import { setColour } from "../plots/colours.mjs";
import { handleProps, lighting } from "./dragging.mjs";
import { setPart } from "./Footprint.mjs";
import { positionHandle } from "./shapes.mjs";

const [HEIGHT, DOT_HEIGHT] = [18, 12];

const SetName = memo(function SetName({ plot, set, index, tone, left, top, width, isNamed }) {
  const height = isNamed ? HEIGHT : DOT_HEIGHT;
  return h(
    "g",
    lighting(plot, index),
    h(
      "g",
      {
        className: classes("set-name", tone, !isNamed && "dot"),
        style: setColour(index),
        ...setPart(set, plot.atRest.name),
        transform: `translate(${left} ${top})`,
        ...handleProps(plot, index, positionHandle(set)),
      },
      h("rect", { x: -width / 2, y: -height / 2, width, height, rx: Math.min(width, height) / 2 }),
      isNamed && h("text", { y: 4 }, set.name),
    ),
  );
});

/** The name above each set, which is also the handle that moves the whole set. */
export default function SetNames({ plot, sets, tags, toneOf }) {
  return tags.map(({ index, at: [left, top], width, isNamed }) =>
    h(SetName, {
      key: index,
      plot,
      set: sets[index],
      index,
      tone: toneOf(index),
      left,
      top,
      width,
      isNamed,
    }),
  );
}
