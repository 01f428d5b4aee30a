// @ts-check
import { h, useEffect } from "../../core/react.mjs";
import { setState, useSession } from "../../core/state.mjs";
import StoreTable from "../../exchange/StoreTable.mjs";

/**
 * Takes a recorded step test. `children` is the report that fits models to the session's
 * `stepTest`, and sets its `identified`.
 * @param {{ file?: File, children: unknown }} props
 */
export default function StepTest({ file, children }) {
  const stored = useSession((state) => state.stepTest);
  useEffect(() => () => setState({ stepTest: null, identified: null }), []);
  return h(
    "div",
    { className: "stack step-test" },
    !stored &&
      h(
        "p",
        { className: "why" },
        "Let the plant rest, step its input, and record the time, the input and the output until it settles.",
      ),
    h(StoreTable, {
      key: file && `${file.name} ${file.lastModified}`,
      file,
      brief: true,
      dataset_id: stored,
      setProps: (/** @type {any} */ { dataset_id: id }) =>
        setState({ stepTest: id, identified: null }),
    }),
    stored && children,
  );
}
