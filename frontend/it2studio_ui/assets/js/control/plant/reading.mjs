// @ts-check
import { call, patiently } from "../../core/api.mjs";
import { useState } from "../../core/react.mjs";
import { useReply } from "../../core/reply.mjs";

/**
 * What POST /control/plant makes of `request`. `last` outlives a refusal, and `reply` does not.
 * @param {object | null} request
 * @returns {{ reply?: any, last?: any, error?: any, waiting: boolean }}
 */
export function useReading(request) {
  const { reply, error, waiting } = useReply(
    () => request && patiently(() => call("POST", "/control/plant", request)),
    [JSON.stringify(request)],
  );
  const [last, setLast] = useState(reply);
  if (reply && reply !== last) setLast(reply);
  return { reply: waiting ? undefined : reply, last: reply ?? last, error, waiting };
}
