import { h, useEffect, useState } from "./react.mjs";

const loaded = new Map();

/** Shows the default export of `module`. React.lazy would hold each reveal back by 300 ms. */
export default function Live({ module, ...props }) {
  const [, setArrived] = useState(null);
  useEffect(() => {
    if (loaded.has(module)) return setArrived(module);
    import(`../${module}.mjs`).then((exports) => {
      loaded.set(module, exports.default);
      setArrived(module);
    });
  }, [module]);
  return loaded.has(module) ? h(loaded.get(module), props) : null;
}
