import Icon from "../controls/Icon.mjs";
import Panel from "../controls/Panel.mjs";
import { addressOf } from "../core/address.mjs";
import { call } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** The visitor's tables, and those that the open design's owner has shared with it. */
export default function StoredTables({ datasets, chosenId, onPick, onChange }) {
  const document = useSession((state) => state.document);
  const { Menu } = Mantine;

  function actions({ id, name, own, shared_with: sharedWith }) {
    const path = `/datasets/${id}`;
    const send = (request, removed) => request.then(() => onChange(removed), notifyError);
    const share = (design) => send(call("PUT", `${path}/sharing`, { design_id: design }));
    const button = {
      type: "button",
      className: "icon-button",
      "aria-label": `Actions for ${name}`,
    };
    return h(
      Menu,
      { position: "bottom-end", shadow: "md" },
      h(Menu.Target, null, h("button", button, h(Icon, { name: "more" }))),
      h(
        Menu.Dropdown,
        null,
        h(
          Menu.Item,
          { component: "a", href: addressOf(`/api/v1${path}/file`), download: true },
          "Download",
        ),
        own && sharedWith && h(Menu.Item, { onClick: () => share(null) }, "Stop sharing"),
        own &&
          !sharedWith &&
          h(
            Menu.Item,
            { disabled: !(document?.id && document.owned), onClick: () => share(document.id) },
            "Share with whoever can see the open design",
          ),
        own &&
          h(
            Menu.Item,
            { className: "danger", onClick: () => send(call("DELETE", path), id) },
            "Delete",
          ),
      ),
    );
  }
  function item(dataset) {
    const { id, name, own, row_count: rows, shared_with: sharedWith } = dataset;
    const seen = own
      ? sharedWith
        ? "shared with a design"
        : "private"
      : "shared with this design";
    return h(
      "li",
      { key: id },
      h(
        "button",
        { type: "button", "aria-current": id === chosenId, title: name, onClick: () => onPick(id) },
        h("span", null, name),
        h("span", { className: "aside" }, `${counted(rows, "row")} · ${seen}`),
      ),
      actions(dataset),
    );
  }
  return h(
    Panel,
    { title: "Your tables" },
    datasets.length
      ? h("ul", { className: "pick-list" }, datasets.map(item))
      : h("p", { className: "why" }, "Tables that you add are kept here. Only you can see them."),
  );
}
