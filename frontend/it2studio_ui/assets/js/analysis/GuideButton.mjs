import Dialog from "../controls/Dialog.mjs";
import Icon from "../controls/Icon.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { openNew } from "../saving/opening.mjs";
import Guide from "./Guide.mjs";

/** Opens the guide, and then the design that it makes, at `path`. `look` styles the button. */
export default function GuideButton({ path = "/", label = "New design", look = {} }) {
  const [opened, setOpened] = useState(false);
  function open(design) {
    setOpened(false);
    openNew(design, { path });
  }
  return h(
    Fragment,
    null,
    h(
      Mantine.Button,
      { leftSection: h(Icon, { name: "plus" }), ...look, onClick: () => setOpened(true) },
      label,
    ),
    opened &&
      h(
        Dialog,
        { title: "New design", width: 760, onClose: () => setOpened(false) },
        h(Guide, { onDesign: open }),
      ),
  );
}
