import Icon from "../controls/Icon.mjs";
import Live from "../core/Live.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

export default function ExportButton() {
  const [opened, setOpened] = useState(false);
  const hasDesign = useSession((state) => state.committed !== null);
  return h(
    Fragment,
    null,
    h(
      Mantine.Button,
      {
        variant: "default",
        leftSection: h(Icon, { name: "download" }),
        disabled: !hasDesign,
        onClick: () => setOpened(true),
      },
      "Export",
    ),
    opened && h(Live, { module: "exchange/ExportDialog", onClose: () => setOpened(false) }),
  );
}
