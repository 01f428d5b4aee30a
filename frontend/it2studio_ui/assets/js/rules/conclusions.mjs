// @ts-check
// What rules have a consequent for: each output or, in a classifier, only its target. The target
// has the classes as its `sets`, and its consequent is { shares }, the whole of a rule's `then`.
import { own, withValue } from "../core/objects.mjs";

/** @import { Rule } from "./mirroring.mjs" */
/** @typedef {{ name: string, sets?: { name: string }[], isTarget?: boolean }} Concluded */

/**
 * @param {{ outputs: Concluded[], classifier?: { target: string } }} design
 * @returns {Concluded[]}
 */
export function concludedIn({ outputs, classifier }) {
  if (!classifier) return outputs;
  return [{ name: classifier.target, sets: outputs.map(({ name }) => ({ name })), isTarget: true }];
}

/** What the grid shows while the output with this index is chosen. @type {(design: any, output: number) => Concluded} */
export const concludedAt = (design, output) => concludedIn(design)[design.classifier ? 0 : output];

/** @type {(rule: Rule, output: Concluded) => any} */
export const consequentOf = ({ then }, { name, isTarget }) =>
  isTarget ? { shares: then } : own(then, name);

/** An undefined consequent takes the rule's away. @type {(rule: Rule, output: Concluded, consequent: any) => Rule} */
export const withConsequent = (rule, { name, isTarget }, consequent) =>
  isTarget
    ? { ...rule, then: consequent?.shares ?? {} }
    : withValue(rule, ["then", name], consequent);
