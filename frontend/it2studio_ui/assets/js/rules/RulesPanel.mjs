import EmptyState from "../controls/EmptyState.mjs";
import Icon from "../controls/Icon.mjs";
import { LockMark } from "../controls/Locked.mjs";
import Panel from "../controls/Panel.mjs";
import { hasServer } from "../core/api.mjs";
import { edit } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useEffect, useMemo, useState } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import OutputChoice from "../output/OutputChoice.mjs";
import AidSwitch from "../sets/AidSwitch.mjs";
import { concludedIn } from "./conclusions.mjs";
import FillRules from "./FillRules.mjs";
import { gridOf } from "./grid.mjs";
import InferenceSettings from "./InferenceSettings.mjs";
import RuleGrid from "./RuleGrid.mjs";
import RuleInspector from "./RuleInspector.mjs";
import RuleList from "./RuleList.mjs";
import RuleType from "./RuleType.mjs";
import RuleText from "./text/RuleText.mjs";

const MOST_CELLS = 400;

function gridIfAny(design) {
  const cells = design.inputs.reduce((product, { sets }) => product * sets.length, 1);
  return design.inputs.length === 2 && cells > 0 && cells <= MOST_CELLS ? gridOf(design) : null;
}

/** The names that a consequent's box suggests. */
function SetSuggestions({ outputs }) {
  return outputs.map(({ sets = [] }, index) =>
    h(
      "datalist",
      { key: index, id: `sets-of-output-${index}` },
      sets.map(({ name }) => h("option", { key: name, value: name })),
    ),
  );
}

/**
 * The rules as a grid, a list or text. `fixed` hides the text and the other ways to add rules;
 * `inspector` (the selected rule) and `settings` (method and t-norm) can each be turned off, and
 * `settings` can be "brief".
 */
export default function RulesPanel({ fixed = false, inspector = true, settings = true }) {
  fixed ||= !hasServer();
  const design = useSession((state) => state.committed);
  const opening = useSession((state) => state.opening);
  const grid = useMemo(() => gridIfAny(design), [design]);
  const [chosen, setChosen] = useState(null);
  const hasText = useSession((state) => state.ruleText !== null);
  const locks = { if: useLock("rules", 0, "if"), then: useLock("rules", 0, "then") };
  const lock = locks.if ?? locks.then;
  const layouts = [grid && "Grid", "List", !fixed && "Text"].filter(Boolean);
  const usual = grid && !grid.others ? "Grid" : "List";
  const layout = layouts.includes(chosen) ? chosen : usual;
  useEffect(() => {
    if (getState().ruleText) setChosen("Text");
  }, [opening]);

  async function addRule() {
    await edit({ kind: "add_rule" }, "Add a rule");
    setChosen("List");
    setState({ rule: getState().design.rules.length - 1 });
  }
  const small = { variant: "subtle", size: "compact-xs" };
  const isEmpty = layout === "List" && !design.rules.length;
  return h(
    Panel,
    {
      title: "Rules",
      className: "rules-panel",
      maximisable: true,
      actions: h(
        Fragment,
        null,
        h(
          "span",
          { className: "why rule-count", "data-testid": "rule-count" },
          counted(design.rules.length, "rule"),
        ),
        h(LockMark, { reason: locks.if }, "if"),
        h(LockMark, { reason: locks.then }, "then"),
        layout === "Grid" &&
          !design.classifier &&
          h(OutputChoice, { label: "Output shown in the grid" }),
        layouts.length > 1 &&
          h(Mantine.SegmentedControl, {
            "aria-label": "Layout of the rules",
            data: layouts,
            value: layout,
            onChange: setChosen,
          }),
      ),
      foot:
        (inspector || settings) &&
        h(
          Fragment,
          null,
          inspector && layout !== "Text" && h(RuleInspector),
          settings &&
            h(
              InferenceSettings,
              { brief: settings === "brief" },
              !fixed && !design.classifier && h(RuleType),
            ),
        ),
    },
    layout === "Grid" && h(RuleGrid, { cells: grid.cells }),
    layout === "List" && !isEmpty && h(RuleList, { key: opening }),
    layout === "Text" && h(RuleText, { key: opening }),
    isEmpty &&
      h(EmptyState, {
        title: "No rules yet",
        advice: "Add one, fill in a rule for every combination of sets, or paste them as text.",
      }),
    layout === "Grid" &&
      grid.others > 0 &&
      h(
        Mantine.Button,
        { ...small, onClick: () => setChosen("List") },
        `${counted(grid.others, "more rule")} in the list`,
      ),
    !fixed &&
      layout !== "Text" &&
      h(
        "div",
        { className: "row wraps rule-actions" },
        !lock &&
          h(
            Mantine.Button,
            {
              ...small,
              leftSection: h(Icon, { name: "plus" }),
              "aria-label": "Add rule",
              onClick: () => addRule().catch(notifyError),
            },
            "Rule",
          ),
        !lock && h(FillRules),
        hasText &&
          h(
            Mantine.Button,
            { ...small, variant: "light", onClick: () => setChosen("Text") },
            "Back to the text",
          ),
        !(locks.if && locks.then) && h(AidSwitch, { aid: "mirror", label: "Mirror the rules" }),
      ),
    h(SetSuggestions, { outputs: concludedIn(design) }),
  );
}
