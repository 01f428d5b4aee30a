// @ts-check
import { commit, offerUndo } from "../core/editing.mjs";
import { canonical } from "../core/objects.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { openNew } from "../saving/opening.mjs";

/**
 * The buttons of `take_design` in components/outcome.py.
 * @param {{ design: object, path: string, point?: number[] | null, applied?: object | null }} props
 */
export default function TakeDesign({ design, path, point, applied }) {
  const committed = useSession((state) => state.committed);
  const isApplied = Boolean(applied) && canonical(applied) === canonical(committed);
  function apply() {
    commit(applied, "Apply the tuned design");
    offerUndo("Applied the tuned design.");
  }
  const place = { path, point: point ?? undefined };
  return h(
    "div",
    { className: "row wraps" },
    applied &&
      h(Mantine.Button, { disabled: isApplied, onClick: apply }, "Apply to the open design"),
    h(
      Mantine.Button,
      { variant: applied ? "default" : "filled", onClick: () => openNew(design, place) },
      "Open as a new design",
    ),
  );
}
