// @ts-check
import { recall, remember } from "../saving/memory.mjs";
import { useLayoutEffect, useState } from "./react.mjs";
import { setState, watch } from "./state.mjs";

/**
 * The browser's half of `remembered` in components/runs.py.
 * @param {{ keys: Record<string, string>, children: import("react").ReactNode }} props
 */
export default function Remembered({ keys, children }) {
  const wanted = JSON.stringify(keys);
  const [recalled, setRecalled] = useState("");
  useLayoutEffect(() => {
    /** @type {[string, string][]} */
    const pairs = Object.entries(JSON.parse(wanted));
    setState(Object.fromEntries(pairs.map(([part, key]) => [part, recall(key)])));
    const stops = pairs.map(([part, key]) => watch([part], (now) => remember(key, now[part])));
    setRecalled(wanted);
    return () => stops.forEach((stop) => stop());
  }, [wanted]);
  return recalled === wanted ? children : null;
}
