import { showRows } from "../classes/knownRows.mjs";
import Dialog from "../controls/Dialog.mjs";
import Icon from "../controls/Icon.mjs";
import { call } from "../core/api.mjs";
import { counted } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";
import Cells from "./Cells.mjs";
import { useColumns } from "./columns.mjs";
import { base64Of, saveFile } from "./files.mjs";
import LeftOutRows from "./LeftOutRows.mjs";
import Remarks, { problemItems } from "./Remarks.mjs";
import TableUpload from "./TableUpload.mjs";

function Results({ design, table, reply }) {
  const columns = reply.names.map((name, index) => {
    const input = design.inputs[index];
    // A classifier's results begin with the label, and whether it is undecided.
    const isText = input ? input.categories : design.classifier && index < design.inputs.length + 2;
    return { name, kind: input ? "input" : "output", is_numeric: !isText };
  });
  const filename = `${table.file.name.replace(/\.[^.]*$/, "")}_results.csv`;
  return h(
    Fragment,
    null,
    h(Cells, { label: "The first results", columns, rows: reply.rows }),
    h(Remarks, { items: reply.notes.map((note) => ["Note", "warning", note]) }),
    reply.labelled &&
      h("p", { className: "why" }, "The workbench now draws these rows on its map."),
    h(LeftOutRows, {
      count: reply.left_out_count,
      rows: reply.left_out,
      consequence: "left without outputs, for want of an input",
    }),
    h(
      "div",
      { className: "row dialog-actions" },
      h(
        Mantine.Button,
        {
          leftSection: h(Icon, { name: "download" }),
          onClick: () => saveFile(filename, reply.csv, "text/csv"),
        },
        `Download ${counted(reply.row_count, "row")}`,
      ),
    ),
  );
}

/** The open design's outputs for each row of a table. */
export default function EvaluateDialog({ file, onClose }) {
  const design = useSession((state) => state.committed);
  const [table, setTable] = useState(null);
  const names = design?.inputs.map(({ name }) => name) ?? [];
  // A column may be empty if there is a stand-in.
  const takesAny = design?.inputs.map((input) => "categories" in input || "missing_as" in input);
  const [columns, choices] = useColumns(table, names, takesAny);
  const isReady = columns !== null;
  const { reply, error, waiting } = useReply(async () => {
    if (!isReady) return null;
    const request = { design, file: await base64Of(table.file), options: table.options, columns };
    const intervals = Boolean(design.calibration);
    const results = await call("POST", "/tables/evaluate", { ...request, intervals });
    if (results.labelled) showRows(table.file.name, results.labelled, design);
    return results;
  }, [design, table, JSON.stringify(columns)]);
  if (!design) return null;

  return h(
    Dialog,
    { title: `Evaluate ${design.name} on a table`, width: 820, onClose },
    h(TableUpload, {
      file,
      expected: names,
      brief: isReady,
      onTable: setTable,
    }),
    choices,
    table && !isReady && h("p", { className: "why" }, "Choose a column for each input."),
    isReady && waiting && h(Mantine.Loader, { size: "sm", m: "auto" }),
    error && h(Remarks, { items: problemItems(error), role: "alert" }),
    isReady && !waiting && reply && h(Results, { design, table, reply }),
  );
}
