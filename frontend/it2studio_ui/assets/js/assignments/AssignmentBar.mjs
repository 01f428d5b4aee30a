import Live from "../core/Live.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { recordOfCopy } from "./memory.mjs";

/** While the open design is a student's copy, every page has the assignment along its foot. */
export default function AssignmentBar() {
  const copy = useSession(({ document, scratch }) =>
    document?.owned && !scratch ? document.id : null,
  );
  const record = copy && recordOfCopy(copy);
  return (
    record &&
    h(Live, { key: copy, module: "assignments/StudentBar", copy, assignment: record.assignment })
  );
}
