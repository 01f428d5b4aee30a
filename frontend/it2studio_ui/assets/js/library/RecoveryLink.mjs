// @ts-check
import Dialog from "../controls/Dialog.mjs";
import { call } from "../core/api.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { absolute } from "../saving/links.mjs";
import { remember } from "../saving/memory.mjs";
import CopyField from "../sharing/CopyField.mjs";
import { FormDialog } from "./EntryDialogs.mjs";

/**
 * The link that holds `recoveryKey`, to copy.
 * @param {{ recoveryKey: string, children?: unknown }} props
 */
export function LinkField({ recoveryKey, children }) {
  return h(
    CopyField,
    {
      label: "Recovery link",
      why: "It opens your designs, tables, runs, assignments and classes in another browser, or in this one after its cookies are cleared. Keep it as you would a password.",
      value: absolute(`/library#recover=${recoveryKey}`),
    },
    children,
  );
}

/** @param {{ onReplaced: () => void, onClose: () => void }} props */
function ReplaceDialog({ onReplaced, onClose }) {
  /** @param {FormData} form */
  async function run(form) {
    const { recovery_key } = await call("POST", "/library/recovery/keys");
    const body = { recovery_key, revoke_edit_keys: form.has("editLinks") };
    const { design_ids } = await call("PUT", "/library/recovery", body);
    for (const id of design_ids) remember(`key.${id}`, null);
    onReplaced();
  }
  return h(
    FormDialog,
    { title: "Replace your recovery link?", verb: "Replace the link", run, onClose },
    h(
      "p",
      null,
      "The old link stops working, and every other browser that used it is shut out of your library. This browser keeps everything.",
    ),
    h(Mantine.Checkbox, {
      name: "editLinks",
      defaultChecked: true,
      label: "Stop the edit links to my designs, and my private links as a teacher, too",
      description: "Whoever had the old link could have made some. View links keep working.",
    }),
  );
}

/** @param {{ isNew: boolean, onReplace: () => void, onClose: () => void }} props */
function LinkDialog({ isNew, onReplace, onClose }) {
  const { reply, error } = useReply(() => call("GET", "/library/recovery"), []);
  return h(
    Dialog,
    { title: "Take your library with you", onClose },
    error && h("p", { role: "alert" }, error.message),
    isNew &&
      h(
        "p",
        { className: "caution", role: "status" },
        "Keep this new link. The old one no longer works.",
      ),
    reply &&
      h(
        LinkField,
        { recoveryKey: reply.recovery_key },
        h(Mantine.Button, { variant: "default", onClick: onReplace }, "Replace"),
      ),
  );
}

/**
 * Shows the library's recovery link, and replaces it on request.
 * @param {{ onClose: () => void }} props
 */
export default function RecoveryLink({ onClose }) {
  const [replacing, setReplacing] = useState(false);
  const [isNew, setIsNew] = useState(false);
  return replacing
    ? h(ReplaceDialog, { onReplaced: () => setIsNew(true), onClose: () => setReplacing(false) })
    : h(LinkDialog, { isNew, onReplace: () => setReplacing(true), onClose });
}
