import Icon from "../controls/Icon.mjs";
import IconButton from "../controls/IconButton.mjs";
import Live from "../core/Live.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

export default function SharingButtons() {
  const [dialog, setDialog] = useState(null);
  const document = useSession((state) => (state.scratch ? null : state.document));
  const onClose = () => setDialog(null);
  return h(
    Fragment,
    null,
    h(IconButton, {
      icon: "history",
      label: "History",
      disabled: !document?.id,
      onClick: () => setDialog("history/HistoryDialog"),
    }),
    h(
      Mantine.Button,
      {
        leftSection: h(Icon, { name: "share" }),
        disabled: !document,
        onClick: () => setDialog("sharing/ShareDialog"),
      },
      "Share",
    ),
    document && dialog && h(Live, { module: dialog, onClose }),
  );
}
