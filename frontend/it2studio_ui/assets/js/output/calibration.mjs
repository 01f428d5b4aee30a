// @ts-check
// Whether the design's intervals are the prediction intervals that it records. The server knows.
import { call, hasServer, patiently } from "../core/api.mjs";
import { counted } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";

/** @typedef {{ coverage: number, rows: number, outputs: number[], holds: boolean }} Calibration */

/**
 * The design's record and whether it holds, once that is known.
 * @returns {Calibration | undefined}
 */
export function useCalibration() {
  const design = useSession((state) => state.committed.calibration && state.committed);
  const { reply } = useReply(async () => {
    if (!design || !hasServer()) return undefined;
    const { holds } = await patiently(() => call("POST", "/calibration", { design }));
    return { ...design.calibration, holds };
  }, [design]);
  return design && reply;
}

/** What to call an output's interval. @param {Calibration} calibration */
export function calibrationFlag({ coverage, rows, holds }) {
  const percent = `${Number((100 * coverage).toPrecision(10))}%`;
  const title = holds
    ? `Calibrated on ${counted(rows, "row")} to hold ${percent} of new ones like them.`
    : "An edit has voided the calibration. Undo it, or tune the design on the Fit page.";
  return h(
    "span",
    { className: holds ? "flag calibrated" : "flag", role: "status", title },
    holds ? `${percent} prediction interval` : `edited: ${percent} no longer holds`,
  );
}
