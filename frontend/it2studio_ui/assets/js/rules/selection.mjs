// @ts-check
// Which rules are selected: the state's `rule`, and any others in its `ruleGroup`.
import { same } from "../core/objects.mjs";
import { getState, setState } from "../core/state.mjs";

/** @import { State } from "../core/state.mjs" */

/** @type {(state: State) => number[]} */
export const selectedRules = ({ rule, ruleGroup }) =>
  rule === null ? [] : ruleGroup.includes(rule) ? ruleGroup : [rule];

/** The rules that change with `rule`: all the selected ones, if it is among them. */
export function groupOfRule(/** @type {number} */ rule, state = getState()) {
  const selected = selectedRules(state);
  return selected.includes(rule) ? selected : [rule];
}

/**
 * Selects `rules`, of which -1 stands for an empty cell. `first` leads them, if it is among them.
 * @type {(rules: number[], first?: number) => void}
 */
export function selectRules(rules, first = getState().rule) {
  const ruleGroup = rules.filter((rule) => rule >= 0);
  const rule = ruleGroup.includes(first) ? first : (ruleGroup[0] ?? null);
  const state = getState();
  if (rule !== state.rule || !same(ruleGroup, state.ruleGroup)) setState({ rule, ruleGroup });
}

/** @param {number} rule */
export function toggleRule(rule) {
  const selected = selectedRules(getState());
  selectRules(
    selected.includes(rule) ? selected.filter((each) => each !== rule) : [...selected, rule],
  );
}

/** The items from one index to another, whichever comes first. */
export const between = /** @type {<Item>(items: Item[], from: number, to: number) => Item[]} */ (
  (items, from, to) => items.slice(Math.min(from, to), Math.max(from, to) + 1)
);
