// Asking the analysis routes, and waiting for them.
import { call, patiently } from "../core/api.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";

/** Posts `body` whenever one of its values changes. The reply holds its request as `asked`. */
export function useAnswer(path, body) {
  async function ask({ isWanted, signal }) {
    const reply = await patiently(() => isWanted() && call("POST", path, body, {}, signal));
    return { ...reply, asked: body };
  }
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
