// Carrying a library to another browser.
import Dialog from "../controls/Dialog.mjs";
import { replacePath } from "../core/address.mjs";
import { call } from "../core/api.mjs";
import { Fragment, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { absolute } from "../saving/links.mjs";
import CopyField from "../sharing/CopyField.mjs";
import { FormDialog } from "./EntryDialogs.mjs";

const keyInAddress = () => new URLSearchParams(location.hash.slice(1)).get("recover");

function LinkDialog({ onClose }) {
  const { reply, error } = useReply(() => call("GET", "/library/recovery"), []);
  return h(
    Dialog,
    { title: "Take your library with you", onClose },
    error && h("p", { role: "alert" }, error.message),
    reply &&
      h(CopyField, {
        label: "Recovery link",
        why: "It opens your designs, data sets and runs in another browser, or in this one after its cookies are cleared. Keep it as you would a password.",
        value: absolute(`/library#recover=${reply.recovery_key}`),
      }),
  );
}

export default function Recovery({ onRecovered }) {
  const [showsLink, setShowsLink] = useState(false);
  const [key, setKey] = useState(null);
  useEffect(() => {
    function takeKey() {
      if (!keyInAddress()) return;
      setKey(keyInAddress());
      replacePath("/library");
    }
    takeKey();
    addEventListener("hashchange", takeKey);
    return () => removeEventListener("hashchange", takeKey);
  }, []);
  async function run() {
    await call("POST", "/library/recovery", { recovery_key: key });
    onRecovered();
  }
  return h(
    Fragment,
    null,
    h(Mantine.Button, { variant: "default", onClick: () => setShowsLink(true) }, "Recovery link"),
    showsLink && h(LinkDialog, { onClose: () => setShowsLink(false) }),
    key &&
      h(
        FormDialog,
        {
          title: "Open your library here?",
          verb: "Open my library",
          run,
          onClose: () => setKey(null),
        },
        h(
          "p",
          null,
          "Work saved from this browser joins it. Go on only if the recovery link is your own: whoever has it can see and change everything in that library.",
        ),
      ),
  );
}
