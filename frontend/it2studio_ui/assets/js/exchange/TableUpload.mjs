import Icon from "../controls/Icon.mjs";
import { counted } from "../core/numbers.mjs";
import { classes, h, Mantine, useEffect, useRef, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import Cells from "./Cells.mjs";
import { useDroppedTables } from "./dropping.mjs";
import { postFile, TABLE_TYPES } from "./files.mjs";
import LeftOutRows from "./LeftOutRows.mjs";
import ReadingChoices from "./ReadingChoices.mjs";
import Remarks, { problemItems } from "./Remarks.mjs";

function kindOf({ is_numeric, missing }) {
  if (!is_numeric) return "text";
  return missing ? `${missing.toLocaleString("en")} missing` : "numbers";
}

function remarksOn({ columns, notes }) {
  const doubts = columns.filter((column) => column.doubt);
  return [
    ...doubts.map(({ doubt, name }) => ["Unclear", "warning", doubt, name]),
    ...notes.map((note) => ["Note", "plain", note]),
  ];
}

/**
 * Takes a table by button or by a drop on the page, shows what was understood, and lets the user
 * correct it. `onTable` is given { file, options, preview }, or null while there is no usable
 * table. `expected` names columns to look for. With `brief`, the rows are left for the caller.
 */
export default function TableUpload({ file: given = null, expected = [], brief = false, onTable }) {
  const [{ file, options }, setChosen] = useState({ file: given, options: {} });
  const chooser = useRef();
  const take = (taken) => setChosen({ file: taken, options: {} });
  useDroppedTables(take);
  const { reply, error, waiting } = useReply(
    () => file && postFile("/tables/preview", file, { ...options, expected }),
    [file, options, JSON.stringify(expected)],
  );
  useEffect(
    () => onTable(reply && !waiting ? { file, options, preview: reply } : null),
    [reply, waiting],
  );

  const input = h("input", {
    ref: chooser,
    type: "file",
    accept: TABLE_TYPES,
    hidden: true,
    "data-testid": "table-file",
    onChange: ({ target }) => {
      if (target.files[0]) take(target.files[0]);
      target.value = "";
    },
  });
  const choose = () => chooser.current.click();
  if (!file) {
    return h(
      "div",
      { className: "table-drop" },
      input,
      h(Icon, { name: "upload" }),
      h("strong", null, "Drop a table here"),
      h("p", { className: "why" }, "CSV, TSV, plain text or Excel, with one row for each case."),
      h(Mantine.Button, { variant: "light", onClick: choose }, "Choose a file"),
    );
  }
  const size = reply && [counted(reply.row_count, "row"), counted(reply.columns.length, "column")];
  return h(
    "div",
    { className: classes("stack", "table-upload"), "aria-busy": waiting },
    input,
    h(
      "div",
      { className: "row wraps" },
      h("strong", { className: "file-name" }, file.name),
      waiting
        ? h(Mantine.Loader, { size: 14 })
        : h("span", { className: "aside" }, size?.join(", ")),
      h("span", { className: "grow" }),
      h(
        Mantine.Button,
        { variant: "subtle", size: "compact-xs", onClick: choose },
        "Choose another",
      ),
    ),
    (reply || error) &&
      h(ReadingChoices, {
        preview: reply,
        options,
        onChange: (changed) => setChosen({ file, options: changed }),
      }),
    error && h(Remarks, { items: problemItems(error), role: "alert" }),
    reply && h(Remarks, { items: remarksOn(reply) }),
    reply &&
      !brief &&
      h(Cells, {
        label: "The first rows, as understood",
        columns: reply.columns.map((column) => ({ ...column, kind: kindOf(column) })),
        rows: reply.rows,
      }),
    reply &&
      !brief &&
      h(LeftOutRows, {
        count: reply.left_out_count,
        rows: reply.left_out,
        consequence: "with a missing or unreadable number",
      }),
  );
}
