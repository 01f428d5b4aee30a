import { propose } from "../core/editing.mjs";
import { notifyRefusal } from "../core/notices.mjs";
import { own } from "../core/objects.mjs";
import { h, memo } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import { ConsequentField, FiringBar, useRuleProps } from "./cells.mjs";
import { commitRules, committed } from "./changing.mjs";
import { kindOf } from "./consequents.mjs";
import { withCell } from "./grid.mjs";
import { cellsOf, pastedIntoGrid } from "./pasting.mjs";

// The least width in pixels at which each kind of consequent can be read.
const WIDTHS = { number: 52, set: 52, interval: 92, line: 110, two_lines: 150 };

function moveFocus(event, row, column) {
  const { selectionStart, selectionEnd, value } = event.target;
  const [down, across] = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, selectionStart === 0 ? -1 : 0],
    ArrowRight: [0, selectionEnd === value.length ? 1 : 0],
  }[event.key] ?? [0, 0];
  const next = event.target
    .closest("tbody")
    .rows[row + down]?.cells[column + across + 1]?.querySelector("input");
  if (!next || next === event.target || event.shiftKey) return;
  event.preventDefault();
  next.focus();
}

/** A press anywhere in a cell selects it for typing. */
function focusField(event) {
  if (event.target.matches("input")) return;
  event.preventDefault();
  event.currentTarget.querySelector("input").focus();
}

const Cell = memo(function Cell({ row, column, rule, consequent, weight, output, label }) {
  function paste(event) {
    const text = event.clipboardData.getData("text");
    const block = cellsOf(text);
    if (block.flat().length < 2) return;
    event.preventDefault();
    try {
      propose(
        ["rules"],
        pastedIntoGrid(committed(), block, row, column, output).rules,
        "Paste rules",
      ).catch(notifyRefusal);
    } catch (error) {
      notifyRefusal(error);
    }
  }
  return h(
    "td",
    { ...useRuleProps(rule, rule < 0 && "missing"), onMouseDown: focusField },
    h(ConsequentField, {
      consequent,
      output,
      label,
      placeholder: "–",
      digits: 3,
      onChange: (changed) =>
        commitRules(
          withCell(committed(), row, column, output, changed),
          `Change the rule for ${label}`,
        ),
      onKeyDown: (event) => moveFocus(event, row, column),
      onPaste: paste,
    }),
    rule >= 0 && h(FiringBar, { rule }),
    weight !== 1 && h("span", { className: "weight", title: "Weight" }, `×${weight}`),
  );
});

/** One output's consequents, for each set of the first input by each set of the second. */
export default function RuleGrid({ cells }) {
  const { inputs, outputs, rules } = useSession((state) => state.committed);
  const output = outputs[useSession((state) => state.view.output)];
  const [down, across] = inputs;
  const consequents = rules.map((rule) => own(rule.then, output.name));
  const width = Math.max(
    WIDTHS.number,
    ...consequents.map((consequent) => (consequent === undefined ? 0 : WIDTHS[kindOf(consequent)])),
  );
  const heading = (scope, set, index) =>
    h(
      "th",
      { key: index, scope, title: set.name, style: setColour(index) },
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
  const longestName = Math.max(...down.sets.map(({ name }) => name.length));
  const headingWidth = Math.min(18 + 7.5 * longestName, 96);
  return h(
    "div",
    { className: "rule-grid", style: { "--rows": down.sets.length } },
    h("div", { className: "across", style: { paddingLeft: headingWidth } }, across.name),
    h("div", { className: "down" }, h("span", null, down.name)),
    h(
      "div",
      { className: "scrolls" },
      h(
        "table",
        {
          style: { minWidth: headingWidth + width * across.sets.length },
          "aria-label": `Consequents for ${output.name}`,
        },
        h(
          "thead",
          null,
          h(
            "tr",
            null,
            h("td", { style: { width: headingWidth } }),
            across.sets.map((set, index) => heading("col", set, index)),
          ),
        ),
        h(
          "tbody",
          null,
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
