import { useLayoutEffect, useRef, useState } from "../core/react.mjs";

/** [ref, { width, height }] of an element, measured before the first paint and on each resize. */
export function useSize() {
  const ref = useRef(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    function measure() {
      const { clientWidth: width, clientHeight: height } = ref.current ?? size;
      setSize((before) =>
        before.width === width && before.height === height ? before : { width, height },
      );
    }
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}
