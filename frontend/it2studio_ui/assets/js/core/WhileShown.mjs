import { Mantine, useEffect } from "./react.mjs";
import { useSettled } from "./settled.mjs";

/**
 * Feeds the callback that fills its children. While they are shown, its `session` prop holds
 * { design, point, view, scheme }, and changes after a drag but never during it.
 */
export default function WhileShown({ setProps, children }) {
  const { design, point, view } = useSettled();
  const scheme = Mantine.useComputedColorScheme("light", { getInitialValueInEffect: false });
  useEffect(() => {
    setProps({ session: { design, point, view, scheme } });
  }, [design, point, view, scheme]);
  return children;
}
