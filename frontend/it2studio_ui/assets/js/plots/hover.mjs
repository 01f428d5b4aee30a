import { h, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** The pointer's place within the element that heard `event`. */
export function placeOf(event) {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** [the pointer's place within the plot of scales x and y, or null; the listeners to attach]. */
export function useHover(x, y) {
  const [place, setPlace] = useState(null);
  const dragging = useSession((state) => state.dragging);
  const inside = (at) =>
    at.x >= x.pixels[0] && at.x <= x.pixels[1] && at.y >= y.pixels[1] && at.y <= y.pixels[0];
  const listeners = {
    onPointerMove: (event) =>
      setPlace(event.buttons || event.target.closest("[role=slider]") ? null : placeOf(event)),
    onPointerLeave: () => setPlace(null),
  };
  return [place && !dragging && inside(place) ? place : null, listeners];
}

/** A few lines of text beside the pointer, on whichever side has more room. */
export function Readout({ place, width, lines }) {
  const side = place.x > width / 2 ? { right: width - place.x + 12 } : { left: place.x + 12 };
  return h(
    "div",
    { className: "readout", style: { ...side, top: Math.max(place.y - 16, 0) } },
    lines.map((line, index) => h("div", { key: index }, line)),
  );
}
