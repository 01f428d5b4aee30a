import { lockedField } from "../controls/Locked.mjs";
import { useLockOnRules } from "../core/locks.mjs";
import { notifyRefusal } from "../core/notices.mjs";
import { h, memo } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import { ConsequentField, FiringBar, useGroupProps, useRuleProps } from "./cells.mjs";
import { commitRules, committed, proposeRules } from "./changing.mjs";
import { concludedAt, consequentOf } from "./conclusions.mjs";
import { withCell } from "./grid.mjs";
import { useGridSelection } from "./gridSelection.mjs";
import { cellsOf, pastedIntoGrid } from "./pasting.mjs";
import { selectRules } from "./selection.mjs";

const Cell = memo(function Cell({ row, column, rule, consequent, weight, output, label }) {
  const undoLabel = `Change the rule for ${label}`;
  const groupProps = useGroupProps(rule, consequent, output, undoLabel);
  const lock = useLockOnRules();
  const addRule = (typed) =>
    commitRules(withCell(committed(), row, column, output, typed), undoLabel);
  function paste(event) {
    const text = event.clipboardData.getData("text");
    const block = cellsOf(text);
    if (block.flat().length < 2) return;
    event.preventDefault();
    try {
      proposeRules(pastedIntoGrid(committed(), block, row, column, output)).catch(notifyRefusal);
    } catch (error) {
      notifyRefusal(error);
    }
  }
  return h(
    "td",
    { ...useRuleProps(rule, rule < 0 && "missing"), style: { "--column": column } },
    h(ConsequentField, {
      consequent,
      output,
      label,
      placeholder: "–",
      digits: 3,
      ...(rule < 0 ? { onChange: addRule, ...lockedField(lock) } : groupProps),
      onPaste: paste,
    }),
    rule >= 0 && h(FiringBar, { rule }),
    weight !== 1 && h("span", { className: "weight", title: "Weight" }, `×${weight}`),
  );
});

/** One output's consequents, for each set of the first input by each set of the second. */
export default function RuleGrid({ cells }) {
  const design = useSession((state) => state.committed);
  const chosen = useSession((state) => state.view.output);
  const [{ inputs, rules }, output] = [design, concludedAt(design, chosen)];
  const [down, across] = inputs;
  const consequents = rules.map((rule) => consequentOf(rule, output));
  const selecting = useGridSelection(cells);
  function selectLine(scope, index, { currentTarget }) {
    const [row, column] = scope === "row" ? [index, 0] : [0, index];
    // Typing then goes to them all.
    currentTarget.closest("table").tBodies[0].rows[row].querySelectorAll("input")[column].focus();
    selectRules(scope === "row" ? cells[index] : cells.map((each) => each[index]));
  }
  const heading = (scope, set, index) =>
    h(
      "th",
      {
        key: index,
        scope,
        style: setColour(index),
        onClick: (event) => selectLine(scope, index, event),
      },
      h("span", { className: "set-heading" }, set.name),
    );
  const cell = (rule, row, column) =>
    h(Cell, {
      key: column,
      row,
      column,
      rule,
      output,
      consequent: consequents[rule],
      weight: rules[rule]?.weight ?? 1,
      label: `${down.name} ${down.sets[row].name}, ${across.name} ${across.sets[column].name}`,
    });
  return h(
    "div",
    {
      className: "rule-grid",
      style: { "--rows": down.sets.length, "--columns": across.sets.length },
    },
    h(
      "div",
      { className: "grid-inputs" },
      h("span", null, down.name),
      h("span", { className: "across" }, across.name),
    ),
    h(
      "div",
      { className: "scrolls" },
      h(
        "table",
        {
          "aria-label": `Consequents for ${output.name}`,
        },
        h(
          "thead",
          null,
          h(
            "tr",
            null,
            h("td"),
            across.sets.map((set, index) => heading("col", set, index)),
          ),
        ),
        h(
          "tbody",
          selecting,
          cells.map((row, index) =>
            h(
              "tr",
              { key: index },
              heading("row", down.sets[index], index),
              row.map((rule, column) => cell(rule, index, column)),
            ),
          ),
        ),
      ),
    ),
  );
}
