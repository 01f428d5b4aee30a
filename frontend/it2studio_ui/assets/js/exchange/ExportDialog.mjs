import Choice from "../controls/Choice.mjs";
import Dialog from "../controls/Dialog.mjs";
import Icon from "../controls/Icon.mjs";
import NumberField from "../controls/NumberField.mjs";
import { call } from "../core/api.mjs";
import { notify, notifyError } from "../core/notices.mjs";
import { classes, Fragment, h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { getState } from "../core/state.mjs";
import { EXPORTS, requestFor, TABLE_FIELDS, valueOf } from "./exports.mjs";
import { bytesOf, saveFile } from "./files.mjs";
import Remarks, { problemItems } from "./Remarks.mjs";

const LOSSES = {
  outputs: ["Changes", "danger"],
  elsewhere: ["Beware", "warning"],
  details: ["Left out", "plain"],
};
const LONGEST_PREVIEW = 40_000;

const svgAddress = (content) => `data:image/svg+xml;base64,${content}`;

async function fetchFile(request) {
  const file = await call("POST", "/export/preview", request);
  const bytes = bytesOf(file.content);
  // Not every browser can show a PDF in a page, so its picture stands in.
  if (file.media_type === "application/pdf")
    return { ...file, bytes, text: null, picture: null, image: svgAddress(file.picture) };
  const isImage = file.media_type.startsWith("image/");
  return {
    ...file,
    bytes,
    image: isImage ? `data:${file.media_type};base64,${file.content}` : null,
    text: isImage ? null : (file.listing ?? new TextDecoder().decode(bytes)),
  };
}

function Preview({ file: { filename, media_type, image, text, listing } }) {
  const title = `Preview of ${filename}`;
  if (image) return h("img", { alt: title, src: image });
  if (media_type === "text/html" && !listing)
    return h("iframe", { title, sandbox: "", srcDoc: text });
  const more = text.length > LONGEST_PREVIEW ? "\n… (the download has the rest)" : "";
  return h(
    "pre",
    { role: "region", "aria-label": title, tabIndex: 0 },
    text.slice(0, LONGEST_PREVIEW) + more,
  );
}

function lossItems({ facts, losses, change }) {
  const items = [
    ...facts.map(({ label, message }) => [label, "plain", message]),
    ...losses.map(({ kind, message }) => [...LOSSES[kind], message]),
  ];
  if (!change) return items;
  return [...items, ["Checked", "good", losses.length ? change : `Nothing is lost. ${change}`]];
}

function Actions({ file }) {
  const copy = () =>
    navigator.clipboard.writeText(file.text).then(() => notify("Copied."), notifyError);
  return h(
    Fragment,
    null,
    file?.text &&
      !file.listing &&
      navigator.clipboard &&
      h(
        Mantine.Button,
        { variant: "default", leftSection: h(Icon, { name: "copy" }), onClick: copy },
        "Copy",
      ),
    h(
      Mantine.Button,
      {
        disabled: !file,
        leftSection: h(Icon, { name: "download" }),
        onClick: () => saveFile(file.filename, file.bytes, file.media_type),
      },
      file ? `Download ${file.filename}` : "Download",
    ),
  );
}

/** Every way out for the open design, each with a preview and what its format would lose. */
export default function ExportDialog({ onClose }) {
  const [entry, setEntry] = useState(EXPORTS.Design[0]);
  const [chosen, setChosen] = useState({});
  const request = requestFor(entry, chosen, getState());
  const { reply, error, waiting } = useReply(() => fetchFile(request), [entry, chosen]);
  const file = waiting ? null : reply;

  const entryButton = (each) =>
    h(
      "button",
      { key: each.title, "aria-pressed": each === entry, onClick: () => setEntry(each) },
      each.title,
    );
  const choice = (each) =>
    h(Choice, {
      key: each.key,
      caption: each.caption,
      options: each.options,
      value: valueOf(each, chosen),
      onChoose: (value) => setChosen({ ...chosen, [each.key]: value }),
    });
  const tableField = ([key, caption]) =>
    h(NumberField, {
      key,
      caption,
      value: request[key],
      optional: true,
      onCommit: (value) => value !== undefined && setChosen({ ...chosen, size: { [key]: value } }),
    });
  return h(
    Dialog,
    { title: "Export", width: 1040, onClose },
    h(
      "div",
      { className: "export" },
      h(
        "div",
        { className: "export-list scrolls" },
        Object.entries(EXPORTS).map(([group, entries]) =>
          h(
            "div",
            { key: group, role: "group", "aria-label": group },
            h("span", { className: "caption" }, group),
            entries.map(entryButton),
          ),
        ),
      ),
      h(
        "div",
        { className: "column" },
        h("p", null, entry.about),
        error && h(Remarks, { items: problemItems(error), role: "alert" }),
        file && h(Remarks, { items: lossItems(file), "aria-label": "Losses", tabIndex: 0 }),
        h(
          "div",
          { className: classes("export-preview", file?.text === null && "paper") },
          waiting && h(Mantine.Loader, { size: "sm", m: "auto" }),
          file && h(Preview, { file }),
          file?.picture &&
            h("img", {
              className: "table-error",
              alt: "Where the table errs",
              src: svgAddress(file.picture),
            }),
        ),
        h(
          "div",
          { className: "row export-choices" },
          entry.isTable && Object.entries(TABLE_FIELDS).map(tableField),
          entry.choices?.map(choice),
          h("span", { className: "grow" }),
          h(Actions, { file }),
        ),
      ),
    ),
  );
}
