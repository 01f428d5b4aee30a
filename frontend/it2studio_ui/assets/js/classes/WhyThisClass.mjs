// @ts-check
import { h } from "../core/react.mjs";
import { firingText } from "../rules/cells.mjs";
import { conditionsText, namesOf } from "../rules/consequents.mjs";
import Scores, { scoreText } from "./Scores.mjs";
import { sharesText } from "./shares.mjs";

/** @typedef {{ rule: number, firing: number[] }} Support */

/** @type {(decision: any, names: string[]) => string} */
function verdict({ scores, left, right, winner, rival, undecided }, names) {
  const [first, other] = [names[winner], names[rival]];
  const [best, next] = [scores[winner], scores[rival]].map(scoreText);
  const lead = `${first} has the highest score, ${best}, against ${next} for ${other}.`;
  const hasIntervals = [winner, rival].some((each) => left[each] !== right[each]);
  if (!hasIntervals) {
    if (!undecided) return lead;
    return `${first} and ${other} tie at ${best}. The first of them is the label, but it is undecided.`;
  }
  const lowest = scoreText(left[winner]);
  const highest = scoreText(Math.max(...right.with(winner, 0)));
  return undecided
    ? `${lead} But its interval falls to ${lowest}, and that of ${other} rises to ${highest}. They overlap, so the label is undecided.`
    : `${lead} Its interval stays above ${lowest} and no other rises past ${highest}, so no choice within the footprints would change the label.`;
}

/** @param {{ design: any, name: string, other: string, rules: Support[] }} props */
function Side({ design, name, other, rules }) {
  const item = (/** @type {Support} */ { rule: index, firing }) => {
    const rule = design.rules[index];
    return h(
      "li",
      { key: index },
      h("strong", null, `Rule ${index + 1} `),
      `${conditionsText(rule)} then ${sharesText(rule.then, 3)} `,
      h("span", { className: "aside" }, `fires ${firingText(/** @type {any} */ (firing))}`),
    );
  };
  return h(
    "div",
    null,
    h("h4", null, `For ${name}`),
    rules.length
      ? h("ul", null, rules.map(item))
      : h("p", { className: "why" }, `No rule that fires favours it over ${other}.`),
  );
}

/**
 * The `decision` of POST /explain: the scores, and the rules that most favour the winner and its
 * rival. `onChoose` is given the class whose score is to be worked out.
 * @param {{ design: any, decision: any, onChoose: (index: number) => void }} props
 */
export default function WhyThisClass({ design, decision, onChoose }) {
  const { scores, left, right, winner, rival, explained } = decision;
  const names = namesOf(design.outputs);
  const hasLabel = winner !== null;
  return h(
    "section",
    { className: "stack why-class", "data-testid": "why-class" },
    h("h3", null, hasLabel ? `Why ${names[winner]}?` : "No label"),
    h("p", null, hasLabel ? verdict(decision, names) : "No rule gives any class a score here."),
    hasLabel &&
      h(
        "div",
        { className: "sides" },
        h(Side, { design, name: names[winner], other: names[rival], rules: decision.for_winner }),
        h(Side, { design, name: names[rival], other: names[winner], rules: decision.for_rival }),
      ),
    h(Scores, { names, scores, left, right, winner, chosen: explained, onChoose }),
    h(
      "p",
      { className: "why" },
      `The steps below work out the score of ${names[explained]}. Choose another class to see its own.`,
    ),
  );
}
