// @ts-check
import Dialog from "../controls/Dialog.mjs";
import Icon from "../controls/Icon.mjs";
import IconButton from "../controls/IconButton.mjs";
import { commit } from "../core/editing.mjs";
import { same } from "../core/objects.mjs";
import { Fragment, h, Mantine, useMemo, useState } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import { downloadDesign } from "../saving/content.mjs";
import SchemeToggle from "../shell/SchemeToggle.mjs";
import UndoRedo from "../shell/UndoRedo.mjs";
import { downloadInteractive, textOf } from "./file.mjs";

/** @param {{ onClose: () => void }} props */
function AboutFile({ onClose }) {
  return h(
    Dialog,
    { title: "About this file", width: 720, onClose },
    h(
      "p",
      null,
      "It was made with IT2 Studio, and works on this computer alone: nothing is sent or saved. ",
      "Download your version to keep it. To add sets, analyse the design or tune it, ",
      "drop the file on an IT2 Studio.",
    ),
    h(
      "pre",
      { className: "licences", role: "region", "aria-label": "Licences", tabIndex: 0 },
      textOf("licences").trim(),
    ),
  );
}

/** @param {{ blank: HTMLElement }} props */
function DownloadMenu({ blank }) {
  const { Menu } = Mantine;
  /** @type {(title: string, detail: string, onClick: () => void) => unknown} */
  const item = (title, detail, onClick) =>
    h(Menu.Item, { onClick }, title, h("div", { className: "why" }, detail));
  return h(
    Menu,
    { position: "bottom-end", shadow: "md" },
    h(
      Menu.Target,
      null,
      h(Mantine.Button, { leftSection: h(Icon, { name: "download" }) }, "Download"),
    ),
    h(
      Menu.Dropdown,
      null,
      item("Interactive file", "Like this one, with your changes", () =>
        downloadInteractive(blank),
      ),
      item("Design as JSON", "For IT2 Studio or Python", () =>
        downloadDesign(getState().committed),
      ),
    ),
  );
}

/**
 * The interactive file's buttons.
 * @param {{ blank: HTMLElement }} props
 */
export default function FileActions({ blank }) {
  const [sent] = useState(getState);
  const [isAboutOpen, setAboutOpen] = useState(false);
  const design = useSession((state) => state.committed);
  const isMoved = useSession((state) => !same(state.point, sent.point));
  const isEdited = useMemo(() => !same(design, sent.design), [design, sent]);
  function reset() {
    commit(sent.design, "Reset");
    setState({ point: sent.point });
  }
  return h(
    Fragment,
    null,
    h(UndoRedo),
    h(
      Mantine.Button,
      { variant: "default", disabled: !isEdited && !isMoved, onClick: reset },
      "Reset",
    ),
    h(DownloadMenu, { blank }),
    h(SchemeToggle),
    h(IconButton, { icon: "info", label: "About this file", onClick: () => setAboutOpen(true) }),
    isAboutOpen && h(AboutFile, { onClose: () => setAboutOpen(false) }),
  );
}
