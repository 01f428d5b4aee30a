// @ts-check
import Field from "../controls/Field.mjs";
import IconButton from "../controls/IconButton.mjs";
import { short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { addPoint, listedBounds, pointsOf, proposePoints, removePoint } from "./pointEditing.mjs";
import { parsePoints } from "./pointText.mjs";

/** @import { FuzzySet } from "./handleKinds.mjs" */
/** @import { Bound } from "./pointEditing.mjs" */
/** @import { Place } from "./selection.mjs" */
/** @import { Point } from "./pointList.mjs" */

/**
 * Five figures, or as many more as it takes to tell these points' numbers apart.
 * @param {Point[]} points
 */
function shownFor(points) {
  const values = [...new Set(points.flat())];
  const digits = [5, 7, 10, 14].find(
    (count) => new Set(values.map((value) => short(value, count))).size === values.length,
  );
  return (/** @type {number} */ value) => short(value, digits ?? 17);
}

/**
 * A line of text for each of the set's functions that is a list of points.
 * @param {{ place: Place, set: FuzzySet }} props
 */
export default function PointFields({ place, set }) {
  const bounds = listedBounds(set);
  /** @param {Bound} bound */
  function row(bound) {
    const points = pointsOf(set, bound);
    const show = shownFor(points);
    // A number that was shown rounded, and left alone, keeps all its digits.
    const exact = new Map(points.flat().map((value) => [show(value), value]));
    const name = bounds.length > 1 || set.lower ? `${bound} point` : "point";
    return h(
      "div",
      { key: bound, className: "point-list" },
      h(Field, {
        className: "grow",
        caption: `${name}s (x, grade)`,
        value: points.map((point) => `(${point.map(show).join(", ")})`).join(" "),
        onCommit: (/** @type {string} */ text) =>
          proposePoints(place, bound, parsePoints(text, exact), "Type the points of"),
      }),
      h(IconButton, {
        icon: "plus",
        label: `Add ${name}`,
        title: "Add a point. Or double-click the outline where you want one.",
        onClick: () => addPoint(place, bound),
      }),
      h(IconButton, {
        icon: "minus",
        label: `Remove ${name}`,
        title: "Remove the point that matters least. Or double-click any point.",
        disabled: points.length === 1,
        onClick: () => removePoint(place, bound),
      }),
    );
  }
  return bounds.map(row);
}
