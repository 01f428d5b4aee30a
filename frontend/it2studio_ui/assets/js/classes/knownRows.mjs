// @ts-check
// The rows of known class that are drawn over a classifier's regions: the session's `knownRows`.
import { call, hasServer, patiently } from "../core/api.mjs";
import { useReply } from "../core/reply.mjs";
import { getState, setState, useSession } from "../core/state.mjs";

/**
 * @typedef {{ row_count: number, points: (number | null)[][], classes: number[] }} Labelled
 * @typedef {Labelled & { name: string, design: any, opening: number, datasetId?: string }} KnownRows
 *   `design` is the one whose inputs and classes the numbers stand for.
 */

/**
 * Shows the rows of the table `name`, until another design is opened or another table chosen.
 * @type {(name: string, labelled: Labelled, design: object) => void}
 */
export function showRows(name, labelled, design) {
  const { opening, datasetId } = getState();
  setState({ knownRows: { ...labelled, name, design, opening, datasetId } });
}

/** @returns {KnownRows | null} */
export const useKnownRows = () =>
  useSession(({ knownRows, opening }) => (knownRows?.opening === opening ? knownRows : null));

/** Looks among the stored tables, unless rows are shown and no other table was chosen since. */
export function useStoredRows() {
  const opening = useSession((state) => state.opening);
  const datasetId = useSession((state) => state.datasetId);
  const rows = useKnownRows();
  useReply(
    async (/** @type {{ isWanted: () => boolean }} */ { isWanted }) => {
      if (!hasServer() || (rows && rows.datasetId === datasetId)) return;
      const { committed: design, document } = getState();
      const body = {
        design: { ...design, rules: [] },
        dataset_id: datasetId,
        design_id: document?.id,
      };
      const reply = await patiently(() => isWanted() && call("POST", "/labelled-rows", body));
      if (isWanted() && reply.labelled) showRows(reply.name, reply.labelled, design);
    },
    [opening, datasetId],
  );
}
