import { load } from "./editing.mjs";
import { useLayoutEffect, useState } from "./react.mjs";
import { getState, setState } from "./state.mjs";

const LENT = [
  "design",
  "committed",
  "opening",
  "queue",
  "past",
  "future",
  "point",
  "view",
  "selection",
  "rule",
  "ruleGroup",
  "aids",
  "ruleText",
  "marks",
];

/** While shown, the session holds `design`, which is never saved. Then the user's own returns. */
export default function ScratchDesign({ design, point, view, children }) {
  const [ready, setReady] = useState(false);
  useLayoutEffect(() => {
    const state = getState();
    const setAside = Object.fromEntries(LENT.map((key) => [key, state[key]]));
    load(design, { point, view, scratch: true, aids: {} });
    setReady(true);
    return () =>
      setState({ ...setAside, scratch: false, hover: null, inference: null, surface: null });
  }, [JSON.stringify(design)]);
  return ready ? children : null;
}
