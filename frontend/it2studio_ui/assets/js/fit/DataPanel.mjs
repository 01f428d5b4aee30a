import NumberField from "../controls/NumberField.mjs";
import Panel from "../controls/Panel.mjs";
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { h, useEffect, useRef, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";
import Cells from "../exchange/Cells.mjs";
import { postFile } from "../exchange/files.mjs";
import TableUpload from "../exchange/TableUpload.mjs";
import StoredTables from "./StoredTables.mjs";

function BuiltIn({ generators, onMake }) {
  const [noise, setNoise] = useState(5);
  function changeNoise(value) {
    if (value < 0 || value > 200) throw new Error("Give 0 to 200.");
    setNoise(value);
  }
  const item = ({ name, title, description }) =>
    h(
      "li",
      { key: name },
      h(
        "button",
        { type: "button", onClick: () => onMake({ name, noise: noise / 100 }) },
        h("span", null, title),
        h("span", { className: "aside" }, description),
      ),
    );
  const field = h(NumberField, {
    label: "Noise, in percent",
    className: "narrow",
    value: noise,
    onCommit: changeNoise,
  });
  return h(
    Panel,
    {
      title: "Built-in data",
      actions: h("span", { className: "row aside-field" }, "Noise %", field),
    },
    h("ul", { className: "pick-list built-in" }, generators.map(item)),
  );
}

/** Where the table comes from: a file, the built-in data, or one that was stored before. */
export default function DataPanel({ dataset, onChoose, onTrouble }) {
  const designId = useSession((state) => state.document?.id);
  const [changes, setChanges] = useState(0);
  const [uploads, setUploads] = useState(0);
  const [hasFile, setHasFile] = useState(false);
  const frame = useRef();
  const draft = useRef({ turn: 0 });
  const query = designId ? `?design_id=${designId}` : "";
  const { reply } = useReply(
    () => patiently(() => call("GET", `/datasets${query}`)),
    [dataset?.id, query, changes],
  );
  // A dropped file that cannot be read gives no table, but its message must be seen.
  useEffect(() => {
    const dropped = (event) => event.dataTransfer?.files.length && onTrouble();
    addEventListener("drop", dropped);
    return () => removeEventListener("drop", dropped);
  }, []);

  async function uploaded(table) {
    const turn = (draft.current.turn += 1);
    const isShown = Boolean(frame.current?.querySelector(".table-upload"));
    setHasFile(isShown);
    if (!table) return isShown && onChoose(null);
    const stored = await postFile("/datasets", table.file, table.preview.understood);
    // Correcting how a file is read replaces the earlier reading, if that was only just stored.
    const { file, id } = draft.current;
    if (file === table.file && id && id !== stored.id) await call("DELETE", `/datasets/${id}`);
    const isNew = stored.id === id || !reply?.datasets.some((each) => each.id === stored.id);
    Object.assign(draft.current, { file: table.file, id: isNew ? stored.id : null });
    if (turn === draft.current.turn) onChoose(stored);
  }
  async function pick(request) {
    try {
      const chosen = await request;
      setUploads(uploads + 1);
      onChoose(chosen);
    } catch (error) {
      notifyError(error);
    }
  }
  function changed(removedId) {
    if (removedId && removedId === dataset?.id) pick(null);
    setChanges(changes + 1);
  }

  const isStored = dataset && !hasFile;
  const size =
    isStored &&
    `${counted(dataset.row_count, "row")}, ${counted(dataset.columns.length, "column")}`;
  return h(
    "div",
    { className: "fit-data", ref: frame },
    h(
      Panel,
      { title: "Table", className: isStored ? "has-stored-table" : undefined },
      h(TableUpload, { key: uploads, onTable: (table) => void uploaded(table).catch(notifyError) }),
      isStored &&
        h(
          "div",
          { className: "row" },
          h("strong", { className: "file-name" }, dataset.name),
          h("span", { className: "aside" }, size),
        ),
      isStored &&
        h(Cells, { label: "The first rows", columns: dataset.columns, rows: dataset.rows }),
    ),
    h(BuiltIn, {
      generators: reply?.generators ?? [],
      onMake: (body) => pick(call("POST", "/datasets/generated", body)),
    }),
    h(StoredTables, {
      datasets: reply?.datasets ?? [],
      chosenId: dataset?.id,
      onPick: (id) => pick(call("GET", `/datasets/${id}`)),
      onChange: changed,
    }),
  );
}
