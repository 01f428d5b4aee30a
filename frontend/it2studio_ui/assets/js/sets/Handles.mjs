import { classes, h } from "../core/react.mjs";
import { setColour } from "../plots/colours.mjs";
import { handleProps } from "./dragging.mjs";
import { APART } from "./handleSpots.mjs";

/** The handles of the set `index` at their `spots`. A stem leads from one that has made way. */
export default function Handles({ plot, index, spots }) {
  const [low, high] = plot.x.domain;
  const stems = spots.map(({ own, at }) => `M${own.join(" ")}L${at.join(" ")}`);
  return h(
    "g",
    { style: setColour(index) },
    h("path", { className: "stems", d: stems.join("") }),
    spots.map(({ handle, at }) =>
      h(
        "g",
        {
          key: handle.name,
          className: classes(
            "handle",
            handle.lower && "lower",
            handle.upright && "upright",
            handle.lift && "free",
            (handle.at < low || handle.at > high) && "beyond",
          ),
          transform: `translate(${at[0]} ${at[1]})`,
          ...handleProps(plot, index, handle),
        },
        h("rect", {
          className: "reach",
          x: -APART / 2,
          y: -APART / 2,
          width: APART,
          height: APART,
          rx: 4,
        }),
        handle.upright ? h("path", { d: "M0 -6l5 6l-5 6l-5 -6z" }) : h("circle", { r: 5 }),
      ),
    ),
  );
}
