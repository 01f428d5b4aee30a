// Analysis waits for a drag to end, so that it never costs the drag a frame.
import { call, patiently } from "../core/api.mjs";
import { h, Mantine, useRef } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";

/** The session's { design, point, view } as they were when the last drag ended. */
export function useSettled() {
  const design = useSession((state) => state.committed);
  const view = useSession((state) => state.view);
  const point = useSession((state) => (state.dragging ? null : state.point));
  const last = useRef(null);
  const fallback = useSession((state) => (last.current ? null : state.point));
  last.current = point ?? last.current ?? fallback;
  return { design, view, point: last.current };
}

/** Posts `body` whenever one of its values changes. The reply holds its request as `asked`. */
export function useAnswer(path, body) {
  const ask = async () => ({ ...(await patiently(() => call("POST", path, body))), asked: body });
  return useReply(ask, Object.values(body));
}

/** Shows `children(reply)`, a spinner before the first reply, or why there is none. */
export function Answered({ answer: { reply, error }, children }) {
  if (error) {
    const text = error.body?.problems?.[0]?.message ?? error.message;
    return h("p", { className: "field-problem", role: "alert" }, text);
  }
  return reply
    ? children(reply)
    : h("div", { className: "empty-state" }, h(Mantine.Loader, { size: "sm" }));
}
