// @ts-check
import Boundary from "./Boundary.mjs";
import Failure from "./Failure.mjs";
import { h, useEffect, useState } from "./react.mjs";

const PATIENCE_MS = 60_000;
const NOT_LOADED = "This part could not be loaded. Check the connection.";

/** @type {Map<string, import("react").ComponentType<any>>} */
const loaded = new Map();
/** @type {Set<(attempt: number) => void>} */
const failed = new Set();
let attempts = 0;

/**
 * Gives Live a component that is here already, and must be shown in the first drawing.
 * @param {string} module
 * @param {import("react").ComponentType<any>} component
 */
export const provide = (module, component) => loaded.set(module, component);

/** What kept one module away has often kept others, so one retry is for all. */
function retryAll() {
  attempts += 1;
  failed.forEach((retry) => retry(attempts));
}

/**
 * Browsers remember a failed import, so each attempt has addresses of its own: see static.py.
 * @param {string} module
 * @param {number} attempt
 */
async function load(module, attempt) {
  const folder = attempt ? `../../retry-${attempt}/js` : "..";
  const tooLate = new Promise((_, reject) => {
    setTimeout(() => reject(new Error(`${module} did not arrive in time.`)), PATIENCE_MS);
  });
  const exports = await Promise.race([import(`${folder}/${module}.mjs`), tooLate]);
  if (!loaded.has(module)) loaded.set(module, exports.default);
}

/**
 * Shows the default export of `module`, and `meanwhile` until it is here. React.lazy would hold
 * each reveal back by 300 ms.
 * @param {{ module: string, meanwhile?: import("react").ReactNode }} props
 */
export default function Live({ module, meanwhile = null, ...props }) {
  const [attempt, setAttempt] = useState(attempts);
  const [ended, setEnded] = useState({ module: "", attempt });
  const content = loaded.get(module);
  useEffect(() => {
    if (content) return;
    let wanted = true;
    load(module, attempt)
      .catch((error) => {
        console.error(error);
        if (wanted) failed.add(setAttempt);
      })
      .then(() => wanted && setEnded({ module, attempt }));
    return () => {
      wanted = false;
      failed.delete(setAttempt);
    };
  }, [module, attempt, content]);

  if (content) return h(Boundary, { key: module }, h(content, props));
  if (ended.module !== module || ended.attempt !== attempt) return meanwhile;
  return h(Failure, { kind: "fault", message: NOT_LOADED, onRetry: retryAll });
}
