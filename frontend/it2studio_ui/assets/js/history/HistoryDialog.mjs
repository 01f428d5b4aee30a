import Dialog from "../controls/Dialog.mjs";
import Field from "../controls/Field.mjs";
import IconButton from "../controls/IconButton.mjs";
import { call } from "../core/api.mjs";
import { commit, offerUndo } from "../core/editing.mjs";
import { canonical } from "../core/objects.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";
import { callWithKey } from "../saving/keys.mjs";
import { storedPath } from "../saving/links.mjs";
import Difference from "./Difference.mjs";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function Bursts({ bursts, chosen, onChoose }) {
  const item = ({ first, last, saved_at, name }) => {
    const when = WHEN.format(new Date(saved_at));
    const extent = first === last ? `Revision ${last}` : `Revisions ${first} to ${last}`;
    return h(
      "button",
      {
        key: first,
        "aria-current": first <= chosen && chosen <= last,
        onClick: () => onChoose(last),
      },
      h("strong", null, name ?? when),
      h("span", { className: "aside" }, name ? `${extent} · ${when}` : extent),
    );
  };
  return h("nav", { className: "bursts scrolls", "aria-label": "Versions" }, bursts.map(item));
}

function Version({ document: { id, owned }, bursts, chosen, onChoose, onNamed, onClose }) {
  const now = useSession((state) => state.committed);
  const { reply, error, waiting } = useReply(() => call("GET", storedPath(id, chosen)), [chosen]);
  async function name(text) {
    await callWithKey("PATCH", id, `/revisions/${chosen}`, { name: text });
    onNamed();
  }
  function restore() {
    commit(reply.design, `Restore revision ${chosen}`);
    offerUndo(`Revision ${chosen} is restored. Later ones stay in the history.`);
    onClose();
  }
  const step = (icon, label, to) =>
    h(IconButton, {
      icon,
      label,
      disabled: to < 1 || to > bursts[0].last,
      onClick: () => onChoose(to),
    });
  const restorable = reply && !waiting && canonical(reply.design) !== canonical(now);
  return h(
    "section",
    { className: "column" },
    h(
      "div",
      { className: "row wraps" },
      step("undo", "Earlier revision", chosen - 1),
      h("strong", null, `Revision ${chosen}`),
      step("redo", "Later revision", chosen + 1),
      h(
        "span",
        { className: "grow version-name" },
        owned &&
          h(Field, {
            key: chosen,
            label: "Version name",
            placeholder: "Name this version",
            maxLength: 200,
            value: bursts.find(({ last }) => last === chosen)?.name ?? "",
            onCommit: name,
          }),
      ),
      h(
        Mantine.Button,
        { disabled: !restorable, onClick: restore },
        owned ? "Restore" : "Copy from here",
      ),
    ),
    error && h("p", { role: "alert" }, error.message),
    h(
      "div",
      { className: "scrolls" },
      reply && h(Difference, { before: reply.design, after: now }),
    ),
  );
}

export default function HistoryDialog({ onClose }) {
  const document = useSession((state) => state.document);
  const [choice, onChoose] = useState(null);
  const [namings, setNamings] = useState(0);
  const { reply, error } = useReply(
    () => call("GET", `/designs/${document.id}/revisions`),
    [document.id, document.revision, namings],
  );
  const bursts = reply?.bursts;
  // Before any choice, show what the last sitting changed.
  const chosen = choice ?? (bursts?.[1] ?? bursts?.[0])?.last;
  function onNamed() {
    onChoose((later) => later ?? chosen);
    setNamings((count) => count + 1);
  }
  return h(
    Dialog,
    { title: "History", width: 1080, onClose },
    error && h("p", { role: "alert" }, error.message),
    bursts &&
      h(
        "div",
        { className: "history" },
        h(Bursts, { bursts, chosen, onChoose }),
        h(Version, { document, bursts, chosen, onChoose, onNamed, onClose }),
      ),
  );
}
