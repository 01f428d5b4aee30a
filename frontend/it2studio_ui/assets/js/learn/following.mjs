// @ts-check
import { ApiError, call, latestWins } from "../core/api.mjs";
import { useEffect, useMemo, useRef, useState } from "../core/react.mjs";

// A whole class drags at once, and nobody reads numbers that change faster than this.
const LEAST_GAP_MS = 50;

/**
 * Posts `body`, unless it is null, whenever it changes. Unlike `useAnswer` it shows each reply, so
 * it keeps up with a drag. The reply holds its request as `asked`.
 * @param {string} path
 * @param {object?} body
 * @returns {{ reply?: Record<string, any>, error?: Error }}
 */
export function useFollowing(path, body) {
  const [answer, setAnswer] = useState({});
  const latest = useRef(null);
  const refresh = useMemo(
    () =>
      latestWins(async () => {
        const asked = latest.current;
        const gap = new Promise((resume) => setTimeout(resume, LEAST_GAP_MS));
        try {
          if (asked) setAnswer({ reply: { ...(await call("POST", path, asked)), asked } });
        } catch (error) {
          if (!(error instanceof ApiError)) throw error;
          setAnswer({ error });
        }
        await gap;
      }),
    [path],
  );
  const text = JSON.stringify(body);
  useEffect(() => {
    latest.current = JSON.parse(text);
    refresh();
    return () => void (latest.current = null);
  }, [text, refresh]);
  return answer;
}
