// @ts-check
import { currentPath, replacePath } from "../core/address.mjs";
import { notifyError } from "../core/notices.mjs";
import { Fragment, h, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import Waiting from "../core/Waiting.mjs";
import { adoptTaught, handInKey } from "./keys.mjs";
import { sendLeftFeedback } from "./unsentFeedback.mjs";

/**
 * Shows a teacher's page once the server has what only this browser holds: keys and feedback.
 * @param {object} props
 * @param {import("./keys.mjs").Kind} props.kind
 * @param {string} props.place The page's path from its id on. Each has its key taken anew.
 * @param {import("react").ReactNode} props.children
 */
export default function AsTeacher({ kind, place, children }) {
  // A private link may be pasted over the page that it opens.
  const [pasted, setPasted] = useState(0);
  useEffect(() => {
    const count = () => setPasted((before) => before + 1);
    addEventListener("hashchange", count);
    return () => removeEventListener("hashchange", count);
  }, []);
  const { waiting } = useReply(async () => {
    const key = new URLSearchParams(location.hash.slice(1)).get("key");
    if (key) {
      await handInKey(kind, place.split("/")[0], key).catch(notifyError);
      replacePath(currentPath()); // The address bar is often on a projector.
    }
    await adoptTaught();
    await sendLeftFeedback();
  }, [kind, place, pasted]);
  return waiting ? h(Waiting) : h(Fragment, null, children);
}
