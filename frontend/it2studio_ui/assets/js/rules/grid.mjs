// Rules of a two-input design, seen as a table of the first input's sets by the second's.
import { own } from "../core/objects.mjs";
import { consequentOf, withConsequent } from "./conclusions.mjs";

/** { cells, others }: each cell's rule index (or -1), and how many rules have no cell. */
export function gridOf({ inputs, rules }) {
  const cells = inputs[0].sets.map(() => inputs[1].sets.map(() => -1));
  let others = 0;
  rules.forEach((rule, index) => {
    const [row, column] = inputs.map(({ name, sets }) =>
      sets.findIndex((set) => set.name === own(rule.if, name)),
    );
    if (rule.connective !== "or" && cells[row]?.[column] === -1) cells[row][column] = index;
    else others += 1;
  });
  return { cells, others };
}

/**
 * The design with the consequents of the rules `indices` made `changed(consequent)`. A rule that
 * is left with none is removed.
 */
export function withConsequents(design, indices, output, changed) {
  const chosen = new Set(indices);
  const rules = design.rules.map((rule, index) =>
    chosen.has(index) ? withConsequent(rule, output, changed(consequentOf(rule, output))) : rule,
  );
  return { ...design, rules: rules.filter((rule) => Object.keys(rule.then).length) };
}

/** The design with a cell's consequent changed, which may make or remove its rule. */
export function withCell(design, row, column, output, consequent) {
  const rule = gridOf(design).cells[row][column];
  if (rule >= 0) return withConsequents(design, [rule], output, () => consequent);
  if (consequent === undefined) return design;
  const [down, across] = design.inputs;
  const antecedents = { [down.name]: down.sets[row].name, [across.name]: across.sets[column].name };
  return {
    ...design,
    rules: [...design.rules, withConsequent({ if: antecedents, then: {} }, output, consequent)],
  };
}
