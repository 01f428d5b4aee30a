import Icon from "../controls/Icon.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import GuideDialog from "./GuideDialog.mjs";

export default function GuideButton({ path }) {
  const [opened, setOpened] = useState(false);
  return h(
    Fragment,
    null,
    h(
      Mantine.Button,
      { leftSection: h(Icon, { name: "plus" }), onClick: () => setOpened(true) },
      "New design",
    ),
    opened && h(GuideDialog, { path, onClose: () => setOpened(false) }),
  );
}
