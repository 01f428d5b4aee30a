import { useEffect, useState } from "./react.mjs";

/**
 * Runs `ask` whenever `dependencies` change, and gives { reply, error, waiting } for the latest
 * run. While waiting, `reply` is still the one before, so that nothing flickers.
 */
export function useReply(ask, dependencies) {
  const [outcome, setOutcome] = useState({ answers: null });
  useEffect(() => {
    let wanted = true;
    Promise.resolve(ask()).then(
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
