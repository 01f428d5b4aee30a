// @ts-check
import { h, useEffect, useEffectEvent } from "../core/react.mjs";
import { setState, useSession } from "../core/state.mjs";
import StoreTable from "./StoreTable.mjs";

/**
 * The upload whose table becomes the session's `datasetId`. It sets `dropped` at each drop, so
 * that a page can bring it into view: a file that cannot be read gives only a message.
 * @param {{ setProps: (props: object) => void }} props
 */
export default function CurrentTable({ setProps }) {
  const id = useSession((state) => state.datasetId);
  const onDrop = useEffectEvent((/** @type {DragEvent} */ event) => {
    if (event.dataTransfer?.files.length) setProps({ dropped: event.timeStamp });
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("drop", (event) => onDrop(event), listening);
    return () => listening.abort();
  }, []);
  return h(StoreTable, {
    dataset_id: id,
    brief: true,
    setProps: (/** @type {any} */ { dataset_id: datasetId }) => setState({ datasetId }),
  });
}
