// @ts-check
// What stands in for the server. Inference runs in a worker, so no design can hold up a drag.
import { ApiError } from "../core/api.mjs";
import { getState } from "../core/state.mjs";
import { WORKER } from "../portable/worker.mjs";
import { faultInEdit } from "./checking.mjs";

/** @returns {(route: string, request: any) => Promise<object>} */
export function localAnswers() {
  const worker = new Worker(URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" })));
  return async (route, request) => {
    // Only the edits that `propose` sends come here: the controls for the others are not shown.
    if (route === "/edit") {
      const message = faultInEdit(getState().committed, request.design);
      if (message) throw new ApiError(422, { message });
      return { design: request.design };
    }
    const { port1, port2 } = new MessageChannel();
    worker.postMessage({ route, request }, [port2]);
    /** @type {MessageEvent} */
    const { data } = await new Promise((resolve) => (port1.onmessage = resolve));
    port1.close();
    if (data.failure) throw new ApiError(500, { message: data.failure });
    return data.reply;
  };
}
