// @ts-check
import { useCallbacks } from "../core/callbacks.mjs";
import Failure from "../core/Failure.mjs";
import { classes, Fragment, h, useEffect, useEffectEvent, useRef } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Waiting from "../core/Waiting.mjs";

/** @typedef {import("../core/state.mjs").State} State */

let requests = 0;

/**
 * Those parts of the session, as they were when the last drag ended.
 * @param {string[]} names
 */
function useParts(names) {
  const kept = useRef(/** @type {State | null} */ (null));
  return useSession((state) => {
    const last = kept.current;
    /** @param {string} name */
    const part = (name) => name.split(".").reduce((whole, key) => whole?.[key], state) ?? null;
    if (last && (state.dragging || names.every((name) => part(name) === last[name]))) return last;
    return (kept.current = Object.fromEntries(names.map((name) => [name, part(name)])));
  });
}

/**
 * The browser's half of `report` in components/report.py, which says what it does.
 * @param {import("../core/callbacks.mjs").Drawn & { follows: string[], request?: object }} props
 */
export default function Report(props) {
  const { busy, answered, round, redraws, trouble } = useCallbacks(props, (at) =>
    at.includes("/Report.mjs"),
  );
  const parts = useParts(props.follows);
  // A callback that draws this report anew leaves it with no request.
  const isAsked = Boolean(props.request);
  const asked = useRef({ parts: {}, round });
  // The count makes a repeated request a change of the prop.
  const ask = useEffectEvent(() => props.setProps({ request: { ...parts, count: ++requests } }));
  useEffect(() => {
    // Dash drops the answer to a request that another has followed, so wait for it.
    if (busy || (isAsked && asked.current.parts === parts && asked.current.round === round)) return;
    const send = () => {
      asked.current = { parts, round };
      ask();
    };
    if (isAsked) return send();
    // Dash loses track of a prop that is set while it is still placing a callback's output.
    const timer = setTimeout(send);
    return () => clearTimeout(timer);
  }, [busy, isAsked, parts, round]);

  const isStale = trouble || props.outdated || (busy && !props.refresh_ms);
  return h(
    "div",
    { id: props.id, className: classes("report", isStale && "stale", trouble && "failed") },
    trouble && h(Failure, trouble),
    // Until then, the children still hold what was drawn when they were last shown.
    answered ? h(Fragment, { key: redraws }, props.children) : h(Waiting),
  );
}
