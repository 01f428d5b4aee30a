// @ts-check
import Choice from "../controls/Choice.mjs";
import { edit, offerUndo } from "../core/editing.mjs";
import { h } from "../core/react.mjs";

const SAID = {
  categories: "Each set is now a category.",
  numbers: "The categories are now numbers, from 0.",
};

/**
 * Chooses whether an input takes numbers or categories.
 * @param {{ input: number, variable: import("./values.mjs").Input }} props
 */
export default function ValueKind({ input, variable }) {
  /** @param {keyof typeof SAID} kind */
  async function choose(kind) {
    await edit({ kind: `use_${kind}`, variable: input }, `Give ${variable.name} ${kind}`);
    offerUndo(SAID[kind]);
  }
  return h(Choice, {
    caption: "Values",
    value: variable.categories ? "categories" : "numbers",
    options: [
      ["numbers", "Numbers"],
      ["categories", "Categories"],
    ],
    onChoose: choose,
  });
}
