import IconButton from "../controls/IconButton.mjs";
import { addressOf } from "../core/address.mjs";
import { notify, notifyError } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { duplicate, leave, mark, open, trash } from "./actions.mjs";
import { DeleteDialog, DetailsDialog } from "./EntryDialogs.mjs";

function shortDate(date) {
  const isThisYear = date.getFullYear() === new Date().getFullYear();
  const parts = isThisYear ? { day: "numeric" } : { year: "numeric" };
  return date.toLocaleDateString(undefined, { month: "short", ...parts });
}

function Actions({ entry, inTrash, refresh, showDialog }) {
  const { Menu } = Mantine;
  const doing = (run) => () => run(entry).then(refresh, notifyError);
  const putBack = doing(() => mark(entry, { trashed: false }));
  async function trashWithUndo() {
    await trash(entry);
    notify(`“${entry.name}” is in the trash.`, { action: { label: "Undo", run: putBack } });
  }
  async function leaveWithUndo() {
    const run = doing(await leave(entry));
    const message = `“${entry.name}” is out of your library. Its owner still has it.`;
    notify(message, { action: { label: "Undo", run } });
  }
  const actions = inTrash
    ? [
        ["Put back", putBack],
        ["Delete for ever", () => showDialog(DeleteDialog)],
      ]
    : [
        entry.mine && ["Rename or tag", () => showDialog(DetailsDialog)],
        [entry.mine || entry.shared ? "Duplicate" : "Copy to my library", doing(duplicate)],
        entry.mine &&
          entry.published && ["Unpublish", doing(() => mark(entry, { published: false }))],
        entry.mine && ["Move to the trash", doing(trashWithUndo)],
        entry.shared && ["Remove from my library", doing(leaveWithUndo)],
      ];
  return h(
    Menu,
    { position: "bottom-end" },
    h(Menu.Target, null, h(IconButton, { icon: "more", label: `Actions for ${entry.name}` })),
    h(
      Menu.Dropdown,
      null,
      actions.filter(Boolean).map(([text, onClick]) => h(Menu.Item, { key: text, onClick }, text)),
    ),
  );
}

export default function DesignCard({ entry, inTrash, refresh }) {
  const [shown, setShown] = useState(null);
  const { id, revision, name, inputs, rules, tags, published, shared } = entry;
  function onClick(event) {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    open(entry).catch(notifyError);
  }
  function onClose() {
    setShown(null);
    refresh();
  }
  const picture = addressOf(`/api/v1/designs/${id}/revisions/${revision}/thumbnail`);
  const facts = [
    counted(inputs, "input"),
    counted(rules, "rule"),
    shortDate(new Date(entry.updated_at)),
  ];
  return h(
    "li",
    { className: "panel library-card" },
    h(
      "a",
      { href: addressOf(`/d/${id}`), title: name, onClick },
      h("img", { src: picture, alt: "", loading: "lazy" }),
      h("strong", null, name || "Untitled"),
    ),
    h(
      "div",
      { className: "row" },
      h("span", { className: "aside grow" }, facts.join(" · ")),
      h(Actions, { entry, inTrash, refresh, showDialog: (dialog) => setShown({ dialog }) }),
    ),
    (published || shared || tags.length > 0) &&
      h(
        "div",
        { className: "tags" },
        shared && h("span", { className: "tag published" }, "Shared with you"),
        published && h("span", { className: "tag published" }, "Published"),
        tags.map((tag) => h("span", { key: tag, className: "tag" }, tag)),
      ),
    shown && h(shown.dialog, { entry, onClose }),
  );
}
