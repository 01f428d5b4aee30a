// @ts-check
import { h, useEffect } from "../core/react.mjs";
import ScratchDesign from "../core/ScratchDesign.mjs";
import { setState } from "../core/state.mjs";

const EVERYTHING = [{ key: "everything", label: "Designs that were handed in", paths: [[]] }];

function Lock() {
  useEffect(() => {
    setState({ locks: EVERYTHING });
    return () => setState({ locks: [] });
  }, []);
  return null;
}

/**
 * Lends the session a design that can be explored and not changed.
 * @param {{ design: object, children: import("react").ReactNode }} props
 */
export default function ReadOnlyDesign({ design, children }) {
  return h(ScratchDesign, /** @type {any} */ ({ design }), h(Lock), children);
}
