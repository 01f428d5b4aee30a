import { commit, offerUndo } from "../core/editing.mjs";
import { same } from "../core/objects.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { openNew } from "../saving/opening.mjs";

const KINDS = { t1: "Type-1", it2: "Type-2" };

/**
 * A verdict, the choice between its designs, and the ways to use the chosen one. Nothing changes
 * the open design until the user says so. `merge(open, tuned)` is what applying makes of it.
 */
export default function Outcome({ job, decision, kind, onKind, path = "/", merge, children }) {
  const { sentence, recommended, models } = job.result;
  const open = useSession((state) => state.committed);
  const openId = useSession((state) => state.document?.id);
  const [{ design }, start] = [models[kind], job.settings.design];
  const applied = merge?.(open, design) ?? { ...design, name: open.name };
  const isOwn = start && (job.design_id ? job.design_id === openId : start.name === open.name);
  const isResult = ({ design }) =>
    same(design.inputs, open.inputs) && same(design.rules, open.rules);
  const wasEdited = isOwn && ![{ design: start }, ...Object.values(models)].some(isResult);

  function apply() {
    commit(applied, "Apply the tuned design");
    offerUndo(`Applied the tuned ${KINDS[kind].toLowerCase()} design.`);
  }
  const [answer, ...reason] = sentence.split(": ");
  const data = Object.keys(models).map((value) => ({
    value,
    label: KINDS[value] + (value === recommended ? " (recommended)" : ""),
  }));
  return h(
    "div",
    { className: `outcome ${decision}` },
    h(
      "p",
      { className: "verdict", "data-testid": "verdict", role: "status" },
      h("strong", null, reason.length ? `${answer}: ` : answer),
      reason.join(": "),
    ),
    children,
    h(
      "div",
      { className: "row wraps" },
      h(Mantine.SegmentedControl, {
        size: "xs",
        data,
        value: kind,
        onChange: onKind,
        "aria-label": "Design",
      }),
      isOwn &&
        h(
          Mantine.Button,
          { size: "xs", disabled: same(applied, open), onClick: apply },
          "Apply to the open design",
        ),
      h(
        Mantine.Button,
        {
          size: "xs",
          variant: isOwn ? "default" : "filled",
          onClick: () => openNew(design, { path, point: job.result.typical_inputs }),
        },
        "Open as a new design",
      ),
    ),
    wasEdited &&
      h(
        "p",
        { className: "why" },
        "You have edited the design since this run began. Applying replaces those edits; Undo brings them back.",
      ),
  );
}
