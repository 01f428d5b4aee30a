// A file may be dropped anywhere on the page. Whichever table upload is on show takes tables.
import { useEffect, useRef, useState } from "../core/react.mjs";

const takers = [];

export const tableTaker = () => takers.at(-1)?.current;

/** While the calling component is shown, dropped tables go to `take`. */
export function useDroppedTables(take) {
  const latest = useRef();
  latest.current = take;
  useEffect(() => {
    takers.push(latest);
    return () => void takers.splice(takers.indexOf(latest), 1);
  }, []);
}

/** Calls `take(files)` on a drop. Returns whether files are being held over the page. */
export function usePageDrop(take) {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const handlers = {
      dragenter: () => setDepth((now) => now + 1),
      dragleave: () => setDepth((now) => Math.max(now - 1, 0)),
      dragover: () => {},
      drop: (event) => {
        setDepth(0);
        take([...event.dataTransfer.files]);
      },
    };
    function listener(event) {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      handlers[event.type](event);
    }
    Object.keys(handlers).forEach((name) => addEventListener(name, listener));
    return () => Object.keys(handlers).forEach((name) => removeEventListener(name, listener));
  }, []);
  return depth > 0;
}
