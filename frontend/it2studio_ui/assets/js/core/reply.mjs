import { useEffect, useRef, useState } from "./react.mjs";

/**
 * Runs `ask` whenever `dependencies` change, and gives { reply, error, waiting } for the latest
 * run. While waiting, `reply` is still the one before, so that nothing flickers.
 *
 * A run waits for the one in flight, and is dropped if it has gone stale by then. `ask` is given
 * { isWanted, signal }; the signal aborts when the component is no longer shown.
 */
export function useReply(ask, dependencies) {
  const [outcome, setOutcome] = useState({ answers: null });
  const inFlight = useRef(Promise.resolve());
  const shown = useRef(null);
  useEffect(() => {
    shown.current = new AbortController();
    return () => shown.current.abort();
  }, []);
  useEffect(() => {
    let wanted = true;
    inFlight.current = inFlight.current
      .then(() => wanted && ask({ isWanted: () => wanted, signal: shown.current.signal }))
      .then(
        (reply) => wanted && setOutcome({ reply, answers: dependencies }),
        (error) => wanted && setOutcome({ error, answers: dependencies }),
      );
    return () => {
      wanted = false;
    };
  }, dependencies);
  const waiting = !outcome.answers?.every((value, index) => value === dependencies[index]);
  return { reply: outcome.reply, error: waiting ? undefined : outcome.error, waiting };
}
