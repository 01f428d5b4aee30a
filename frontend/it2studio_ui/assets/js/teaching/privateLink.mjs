// @ts-check
import { currentPath, replacePath } from "../core/address.mjs";
import { notifyError } from "../core/notices.mjs";
import { useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";

/**
 * Takes a private link's key out of the address. Gives whether the page must still wait.
 * @param {string} place The page: each has its key taken anew.
 * @param {(key: string) => Promise<unknown>} handIn
 * @param {() => Promise<unknown>} [afterwards] What else to wait for, with a key or without.
 */
export function usePrivateLink(place, handIn, afterwards) {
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
      await handIn(key).catch(notifyError);
      replacePath(currentPath()); // The address bar is often on a projector.
    }
    await afterwards?.();
  }, [place, pasted]);
  return waiting;
}
