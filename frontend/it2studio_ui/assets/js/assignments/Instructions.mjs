// @ts-check
import { call, patiently } from "../core/api.mjs";
import { h } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";
import { drawn } from "../help/Article.mjs";

/**
 * A teacher's Markdown and formulas. While the server cannot typeset them, they stand as typed.
 * @param {{ text?: string }} props
 */
export default function Instructions({ text }) {
  const isAway = useSession((state) => state.serverAway);
  const { reply, error } = useReply(
    () => text && patiently(() => call("POST", "/assignments/instructions", { text })),
    [text],
  );
  if (!text) return null;
  if (reply) return h("div", { className: "prose" }, ...reply.parts.map(drawn));
  return error || isAway ? h("p", { className: "as-typed" }, text) : null;
}
