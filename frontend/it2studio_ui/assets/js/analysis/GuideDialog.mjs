import Dialog from "../controls/Dialog.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { openNew } from "../saving/opening.mjs";
import BlankStart from "./BlankStart.mjs";
import Guide from "./Guide.mjs";

const NewClassifier = (props) => h(BlankStart, { ...props, classifies: true });
const STARTS = { Guided: Guide, Blank: BlankStart, Classifier: NewClassifier };

/** The guide, a blank start or a classifier. Each ends by opening the design that it has made, at `path`. */
export default function GuideDialog({ path, onClose }) {
  // A tab is drawn once it has been chosen, and then keeps its answers.
  const [seen, setSeen] = useState({ Guided: true });
  function open(design) {
    onClose();
    openNew(design, { path });
  }
  return h(
    Dialog,
    { title: "New design", width: 760, onClose },
    h(
      Mantine.Tabs,
      {
        defaultValue: "Guided",
        className: "stack",
        onChange: (title) => setSeen({ ...seen, [title]: true }),
      },
      h(
        Mantine.Tabs.List,
        null,
        Object.keys(STARTS).map((title) =>
          h(Mantine.Tabs.Tab, { key: title, value: title }, title),
        ),
      ),
      Object.entries(STARTS).map(([title, Start]) =>
        h(
          Mantine.Tabs.Panel,
          { key: title, value: title },
          seen[title] && h(Start, { onDesign: open }),
        ),
      ),
    ),
  );
}
