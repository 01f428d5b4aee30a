import { span } from "../core/numbers.mjs";
import { classes, h } from "../core/react.mjs";
import { setColour } from "../plots/colours.mjs";
import { fitted } from "../plots/scale.mjs";
import { handleProps } from "./Handles.mjs";
import { centreOf, positionHandle } from "./shapes.mjs";

const [HEIGHT, PADDING, GAP] = [18, 12, 2];

/** Each name's text, width and centre: over its set, but pushed apart so that none is hidden. */
function layOut(sets, x) {
  const [left, right] = [x.pixels[0] - 16, x.pixels[1] + 6];
  const whole = sets.reduce(
    (sum, set) => sum + fitted(set.name, Infinity).width + PADDING + GAP,
    0,
  );
  const room = whole <= right - left ? Infinity : span([left, right]) / sets.length - PADDING - GAP;
  const names = sets.map((set) => {
    const { text, width } = fitted(set.name, Math.max(room, 8));
    return { text, width: Math.max(width + PADDING, 22), centre: x.pinned(centreOf(set)) };
  });
  const ordered = names.toSorted((a, b) => a.centre - b.centre);
  ordered.reduce(
    (edge, name) =>
      (name.centre = Math.max(name.centre, edge + name.width / 2)) + name.width / 2 + GAP,
    left,
  );
  ordered.reduceRight(
    (edge, name) =>
      (name.centre = Math.min(name.centre, edge - name.width / 2)) - name.width / 2 - GAP,
    right,
  );
  return names;
}

/** The name above each set, which is also the handle that moves the whole set. */
export default function SetNames({ variable, x, y, placeOf, toneOf, hovering }) {
  return layOut(variable.sets, x).map(({ text, width, centre }, index) =>
    h(
      "g",
      {
        key: index,
        className: classes("set-name", toneOf(index)),
        style: setColour(index),
        transform: `translate(${centre} ${HEIGHT / 2 + 2})`,
        ...handleProps(
          { place: placeOf(index), variable, x, y },
          positionHandle(variable.sets[index]),
        ),
        ...hovering(index),
      },
      h("title", null, `${variable.sets[index].name}: drag to move the whole set`),
      h("rect", { x: -width / 2, y: -HEIGHT / 2, width, height: HEIGHT, rx: HEIGHT / 2 }),
      h("text", { y: 4 }, text),
    ),
  );
}
