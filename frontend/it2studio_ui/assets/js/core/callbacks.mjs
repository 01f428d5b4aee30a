// @ts-check
// Follows the Dash callbacks that draw a page or a report: those that its `request` sets off.
import { useRenderError } from "./dash.mjs";
import { NOT_DRAWN } from "./Failure.mjs";
import { notify } from "./notices.mjs";
import { dismissOutage, notifyOutage } from "./outage.mjs";
import { useCallback, useEffect, useEffectEvent, useRef, useState } from "./react.mjs";

/** @typedef {import("./dash.mjs").CallbackEvent} CallbackEvent */
/** @typedef {import("./Failure.mjs").Trouble} Trouble */
/**
 * @typedef {object} Drawn The props of a component that callbacks draw.
 * @property {string} id
 * @property {(Trouble & { callback: string }) | null} [failure] Set here, or by failures.py.
 * @property {number | null} [refresh_ms]
 * @property {boolean} [outdated]
 * @property {(props: object) => void} setProps
 * @property {import("react").ReactNode} [children]
 */

const RETRY_MS = 1000;
// No answer, a request to come back later, and what a proxy answers for a server that is down.
const PASSING = [undefined, 429, 502, 503];

/** @type {Map<unknown, (event: CallbackEvent) => void>} */
const listeners = new Map();

/**
 * @param {number | undefined} status
 * @returns {Trouble}
 */
const troubleOf = (status) =>
  PASSING.includes(status)
    ? { kind: "passing", message: "The server cannot be reached." }
    : { kind: "fault", message: `That did not work: the server answered ${status}.` };

/**
 * Passes an event to the page or report that it concerns. Any other failure becomes a notice.
 * @param {CallbackEvent} event
 */
export function hearCallback(event) {
  const asker = event.inputs.find(({ property }) => property === "request");
  if (asker) return listeners.get(asker.id)?.(event);
  if (event.stage === "started") return;
  if (event.stage !== "failed") dismissOutage();
  else if (PASSING.includes(event.status)) notifyOutage();
  else notify(troubleOf(event.status).message, { tone: "error" });
}

/**
 * `round` rises whenever the callbacks should be asked again, and `redraws` when the children
 * should be mounted anew: Dash never draws a component again once it has thrown.
 * @param {Drawn} props
 * @param {(componentStack: string) => boolean} isWithin Whether an error there is this one's.
 */
export function useCallbacks({ id, failure, refresh_ms: refreshMs, setProps }, isWithin) {
  const [running, setRunning] = useState(/** @type {string[]} */ ([]));
  const [answered, setAnswered] = useState(false);
  const [round, setRound] = useState(0);
  const [redraws, setRedraws] = useState(0);
  const renderError = useRenderError();
  const [pastError, setPastError] = useState(renderError);
  const crashed = renderError !== pastError && isWithin(renderError?.info?.componentStack ?? "");
  // The last callback to answer before an error in drawing. Only its answer to a retry can mend
  // that: Dash itself asks again at once, but with inputs that it has put back a step.
  const suspect = useRef({ callback: "", isRetried: false });

  const hear = useEffectEvent((/** @type {CallbackEvent} */ { callback, stage, status }) => {
    const own = stage === "started" ? [callback] : [];
    setRunning((all) => [...all.filter((other) => other !== callback), ...own]);
    if (stage === "failed") setProps({ failure: { callback, ...troubleOf(status) } });
    if (stage !== "answered") return;
    setAnswered(true);
    if (!crashed) suspect.current = { callback, isRetried: false };
    else if (suspect.current.callback === callback && suspect.current.isRetried) {
      suspect.current.isRetried = false;
      setPastError(renderError);
      setRedraws(redraws + 1);
    }
    if (failure?.callback === callback) setProps({ failure: null });
  });
  useEffect(() => {
    listeners.set(id, (event) => hear(event));
    return () => void listeners.delete(id);
  }, [id]);

  const busy = running.length > 0;
  const again = useCallback(() => setRound((count) => count + 1), []);
  const delay = failure ? failure.kind === "passing" && RETRY_MS : refreshMs;
  useEffect(() => {
    if (busy || !delay) return;
    const timer = setTimeout(again, delay);
    return () => clearTimeout(timer);
  }, [busy, delay, round, again]);

  function onRetry() {
    suspect.current.isRetried = true;
    setProps({ failure: null });
    again();
  }
  const trouble = crashed ? NOT_DRAWN : failure;
  return { busy, answered, round, redraws, trouble: trouble && { ...trouble, onRetry } };
}
