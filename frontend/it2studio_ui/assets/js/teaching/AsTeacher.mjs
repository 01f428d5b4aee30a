// @ts-check
import { currentPath, replacePath } from "../core/address.mjs";
import { notifyError } from "../core/notices.mjs";
import { Fragment, h, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import Waiting from "../core/Waiting.mjs";
import { adoptTaught, handInKey } from "./keys.mjs";
import { sendLeftFeedback } from "./unsentFeedback.mjs";

/** @param {string} assignment */
async function takeKeyFromAddress(assignment) {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (!key) return;
  await handInKey(assignment, key).catch(notifyError);
  replacePath(currentPath()); // The address bar is often on a projector.
}

/**
 * Shows a teacher's page once the server has what only this browser holds: keys and feedback.
 * @param {{ place: string, children: import("react").ReactNode }} props
 */
export default function AsTeacher({ place, children }) {
  // A private link may be pasted over the page that it opens.
  const [pasted, setPasted] = useState(0);
  useEffect(() => {
    const count = () => setPasted((before) => before + 1);
    addEventListener("hashchange", count);
    return () => removeEventListener("hashchange", count);
  }, []);
  const { waiting } = useReply(async () => {
    await takeKeyFromAddress(place.split("/")[0]);
    await adoptTaught();
    await sendLeftFeedback();
  }, [place, pasted]);
  return waiting ? h(Waiting) : h(Fragment, null, children);
}
