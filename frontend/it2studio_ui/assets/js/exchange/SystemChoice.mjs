// @ts-check
import Dialog from "../controls/Dialog.mjs";
import { h, Mantine } from "../core/react.mjs";

/**
 * Asks which of a file's systems to open.
 * @param {object} props
 * @param {File} props.file
 * @param {{variable: string, about: string}[]} props.systems
 * @param {(variable: string) => void} props.onChoose
 * @param {() => void} props.onClose
 */
export default function SystemChoice({ file, systems, onChoose, onClose }) {
  return h(
    Dialog,
    { title: `Which system of ${file.name}?`, width: 520, onClose },
    h("p", null, `The file holds ${systems.length} fuzzy systems. Each opens as a design.`),
    h(
      "div",
      { className: "stack" },
      systems.map(({ variable, about }) =>
        h(
          Mantine.UnstyledButton,
          { key: variable, className: "system-choice", onClick: () => onChoose(variable) },
          h("strong", null, variable),
          h("div", { className: "why" }, about),
        ),
      ),
    ),
  );
}
