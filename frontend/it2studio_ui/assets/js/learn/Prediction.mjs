// @ts-check
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { partName } from "../plots/parts.mjs";
import { Options } from "./task.mjs";

/** @param {string} name */
const hidingRule = (name) =>
  `.lesson-work [data-part~="${CSS.escape(partName(name))}"] { display: none; }`;

/**
 * A question whose answer can be changed until it is locked in, and never after.
 * @param {object} props
 * @param {{ question: string, choices: string[], hides: string[] }} props.predict
 * @param {number} [props.predicted] The choice that was locked in, from 1.
 * @param {number} [props.right]
 * @param {(chosen: number) => void} props.onLock
 */
export default function Prediction({ predict, predicted, right, onLock }) {
  const [chosen, setChosen] = useState(0);
  return h(
    Fragment,
    null,
    h(Options, {
      title: "Predict",
      ...predict,
      chosen: predicted ?? chosen,
      right,
      fixed: Boolean(predicted || right),
      onChoose: setChosen,
    }),
    !predicted &&
      !right &&
      h(
        "div",
        { className: "row" },
        h(
          Mantine.Button,
          { disabled: !chosen, onClick: () => onLock(chosen) },
          "Lock in my prediction",
        ),
        h("span", { className: "why" }, "Then you can use the picture."),
        h("style", null, predict.hides.map(hidingRule).join("")),
      ),
  );
}
