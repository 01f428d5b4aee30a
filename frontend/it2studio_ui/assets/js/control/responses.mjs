// The fast path of the Control page: the responses follow every change of the design.
import { ApiError, call, latestWins } from "../core/api.mjs";
import { useEffect } from "../core/react.mjs";
import { getState, setState, watch } from "../core/state.mjs";

// Moments per response. Fewer are drawn during a drag, to keep up with the pointer.
const POINTS = { dragging: 120, resting: 500 };
const MOST_DETAIL = 10;

/**
 * Keeps the store's `responses`: { design, scenarios, warnings, error }. A refusal leaves the last
 * good ones. With a `magnification`, more moments are fetched.
 */
export function useResponsesKeptFresh(controllers, t1, magnification) {
  const detail = Math.min(Math.ceil(magnification), MOST_DETAIL);
  useEffect(() => {
    let wanted = true;
    const refresh = latestWins(async () => {
      const { design, dragging, responses: before } = getState();
      const isFresh = before?.design === design && before.fineFrom === refresh && !before.error;
      if (!wanted || !design.control || isFresh) return;
      try {
        const points = detail * POINTS[dragging ? "dragging" : "resting"];
        const reply = await call("POST", "/control/simulate", { design, controllers, t1, points });
        if (wanted) setState({ responses: { ...reply, design, fineFrom: !dragging && refresh } });
      } catch (error) {
        if (!(error instanceof ApiError)) throw error;
        if (wanted) setState({ responses: { ...getState().responses, error } });
      }
    });
    refresh();
    const stop = watch(["design", "dragging"], refresh);
    return () => {
      wanted = false;
      stop();
    };
  }, [controllers.join(), t1, detail]);
  useEffect(() => () => setState({ responses: null }), []);
}

const hasWidth = (value) => Array.isArray(value) && value[0] !== value[1];

/** Whether any set, input or consequent has a footprint. */
function isType2({ inputs, outputs, rules }) {
  const isBlurred = ({
    mean,
    sigma,
    lower,
    upper,
    lower_height: height = 1,
    upper_height: top = 1,
  }) =>
    hasWidth(mean) ||
    hasWidth(sigma) ||
    height < top ||
    (lower && JSON.stringify(lower) !== JSON.stringify(upper));
  return (
    [...inputs, ...outputs].some(
      ({ sets = [], noise_sigma: noise }) => hasWidth(noise) || sets.some(isBlurred),
    ) ||
    rules.some(({ then }) => Object.values(then).some((value) => hasWidth(value) || value.lower))
  );
}

/** [name in the API, look, label] of each controller that is worth comparing with the design. */
export function controllersFor(design, rival) {
  const type2 = isType2(design);
  const t1 = ["t1", type2 ? "t1" : "t1_longer", rival ? "Tuned type-1" : "Type-1"];
  return [
    type2 ? ["design", "it2", "Type-2"] : ["design", "t1", rival ? "This design" : "Type-1"],
    ...(type2 || rival ? [t1] : []),
    ["pid", "pid", "PID"],
  ];
}
