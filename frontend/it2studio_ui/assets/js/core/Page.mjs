// @ts-check
import { useCallbacks } from "./callbacks.mjs";
import Failure from "./Failure.mjs";
import { h, useEffect, useEffectEvent } from "./react.mjs";

/**
 * Holds Dash's page container, and says so if a page does not come or cannot be drawn.
 * @param {import("./callbacks.mjs").Drawn} props
 */
export default function Page(props) {
  const { round, redraws, trouble } = useCallbacks(props, (at) => !at.includes("/Report.mjs"));
  const ask = useEffectEvent(() => props.setProps({ request: round }));
  useEffect(() => {
    if (round) ask();
  }, [round]);
  return h(
    "main",
    null,
    trouble && h(Failure, trouble),
    h("div", { key: redraws }, props.children),
  );
}
