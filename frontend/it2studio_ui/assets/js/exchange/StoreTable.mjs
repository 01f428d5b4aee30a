// @ts-check
import { call } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, useRef, useState } from "../core/react.mjs";
import { postFile } from "./files.mjs";
import TableUpload from "./TableUpload.mjs";

/** @typedef {{ file: File, preview: { understood: object } }} Upload */

/**
 * Takes a table from the user's computer and keeps it among their tables. It sets `dataset_id`,
 * which is null while the file cannot be read. A callback that changes `dataset_id` to another
 * table puts the file away.
 * @param {{ dataset_id?: string | null, expected?: string[], brief?: boolean,
 *   file?: File, setProps: (props: object) => void }} props
 */
export default function StoreTable({ dataset_id: chosen = null, setProps, ...upload }) {
  const [own, setOwn] = useState(/** @type {string | null} */ (null));
  const [shown, setShown] = useState({ chosen, uploads: 0 });
  if (chosen !== shown.chosen) setShown({ chosen, uploads: shown.uploads + +(chosen !== own) });
  // The latest file, and its reading if the visitor had no such table before.
  const latest = useRef({ turn: 0, file: /** @type {File | null} */ (null), draftId: "" });

  /** @param {string | null} id */
  function choose(id) {
    setOwn(id);
    setProps({ dataset_id: id });
  }
  /** @param {Upload | null} table */
  async function store(table) {
    const turn = (latest.current.turn += 1);
    if (!table) return own && own === chosen && choose(null);
    const { datasets } = await call("GET", "/datasets");
    const { id } = await postFile("/datasets", table.file, table.preview.understood);
    const { file, draftId } = latest.current;
    const isKnown = datasets.some((/** @type {{ id: string }} */ each) => each.id === id);
    Object.assign(latest.current, {
      file: table.file,
      draftId: isKnown && id !== draftId ? "" : id,
    });
    // Correcting how a file is read replaces the earlier reading.
    if (file === table.file && draftId && draftId !== id)
      await call("DELETE", `/datasets/${draftId}`);
    if (turn === latest.current.turn) choose(id);
  }
  const onTable = (/** @type {Upload | null} */ table) => void store(table).catch(notifyError);
  return h(/** @type {any} */ (TableUpload), { key: shown.uploads, ...upload, onTable });
}
