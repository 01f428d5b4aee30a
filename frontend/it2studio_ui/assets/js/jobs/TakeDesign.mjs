// @ts-check
import { commit, offerUndo } from "../core/editing.mjs";
import { notify } from "../core/notices.mjs";
import { canonical } from "../core/objects.mjs";
import { h, Mantine } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { openLatest, openNew } from "../saving/opening.mjs";

const OUTSIDE = "This design is outside the assignment, and cannot be handed in.";

/**
 * The buttons of `take_design` in components/outcome.py.
 * @param {{ design: object, path: string, point?: number[] | null, applied?: object | null }} props
 */
export default function TakeDesign({ design, path, point, applied }) {
  const committed = useSession((state) => state.committed);
  const inAssignment = useSession((state) => Boolean(state.assignment));
  const isApplied = Boolean(applied) && canonical(applied) === canonical(committed);
  function apply() {
    commit(applied, "Apply the tuned design");
    offerUndo("Applied the tuned design.");
  }
  function open() {
    const { id } = getState().document;
    openNew(design, { path, point: point ?? undefined });
    if (inAssignment)
      notify(OUTSIDE, { action: { label: "Back to my copy", run: () => openLatest(id) } });
  }
  return h(
    "div",
    { className: "row wraps" },
    applied &&
      h(Mantine.Button, { disabled: isApplied, onClick: apply }, "Apply to the open design"),
    h(
      Mantine.Button,
      { variant: applied || inAssignment ? "default" : "filled", onClick: open },
      inAssignment ? "Open outside the assignment" : "Open as a new design",
    ),
  );
}
