import { currentPath } from "../core/address.mjs";
import Live from "../core/Live.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, useEffect } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { adoptCopies, noteOn } from "./copies.mjs";

/** While the open design is a student's copy, every page has the assignment along its foot. */
export default function AssignmentBar() {
  const copy = useSession(({ document, scratch }) =>
    document?.owned && !scratch ? document.id : null,
  );
  const stored = useSession(({ document }) => document?.assignment);
  useEffect(() => {
    if (!currentPath().startsWith("/embed/")) adoptCopies().catch(notifyError);
  }, []);
  const assignment = copy && (stored ?? noteOn(copy)?.assignment);
  return assignment && h(Live, { key: copy, module: "assignments/StudentBar", copy, assignment });
}
