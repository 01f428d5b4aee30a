// @ts-check
// What a classifier's rule gives, as the text of a table cell: "virginica", or
// "0.2 setosa + 0.8 virginica". formats/rule_text/shares.py reads the same in sentences.
import { ends, middle, NUMBER, parseNumber, short } from "../core/numbers.mjs";

/** @typedef {Record<string, number | number[]>} Shares By the class's name. */

const NO_CLASS = "?";
const SHARE = new RegExp(
  String.raw`^(?:(${NUMBER.source})|\[\s*(${NUMBER.source})\s*(?:[,;]|\.\.)\s*(${NUMBER.source})\s*\])\s*[*×]?\s*`,
  "i",
);
const JOINER = /^\s*(?:$|\+\s*(?=\S)|and\s+)/i;

/** @type {(shares: Shares, digits: number) => string} */
export function sharesText(shares, digits) {
  const given = Object.entries(shares).filter(([, share]) => share !== 0);
  if (given.length === 1 && given[0][1] === 1) return given[0][0];
  const terms = given.map(([name, share]) => {
    const numbers = [share].flat().map((each) => short(each, digits));
    const amount = Array.isArray(share) ? `[${numbers.join(", ")}]` : numbers[0];
    // Quotes keep a class called 3 apart from its share.
    return `${amount} ${/^\p{L}[^+]*$/u.test(name) ? name : `"${name}"`}`;
  });
  return terms.join(" + ") || NO_CLASS;
}

/** The index of the class with the greatest share, or -1. @type {(shares: Shares, names: string[]) => number} */
export function leadingClass(shares, names) {
  const sizes = names.map((name) => middle(ends(shares[name] ?? 0)));
  return sizes.some(Boolean) ? sizes.indexOf(Math.max(...sizes)) : -1;
}

/** The longest name that `text` begins with, and the text after its joiner. @type {(text: string, names: string[]) => string[] | undefined} */
function takeClass(text, names) {
  const readings = names.flatMap((name) =>
    [name.trim(), `"${name}"`].flatMap((written) => {
      const [typed, after] = [text.slice(0, written.length), text.slice(written.length)];
      const fits = typed.toLowerCase() === written.toLowerCase() && JOINER.test(after);
      return fits ? { name, after, rank: 2 * written.length + Number(typed === written) } : [];
    }),
  );
  const [best] = readings.sort((a, b) => b.rank - a.rank);
  return best && [best.name, best.after.replace(JOINER, "")];
}

/** @param {RegExpMatchArray} found */
function shareIn([, number, ...pair]) {
  const values = (number ? [number] : pair).map(parseNumber);
  if (values.some((value) => value > 1)) throw new Error("A share is from 0 to 1.");
  if (values[0] > values[1]) throw new Error("Put the smaller end of the interval first.");
  return number ? values[0] : values;
}

/**
 * A share for each of the classes `names`. Throws a sentence if the text gives none.
 * @type {(text: string, names: string[]) => Shares}
 */
export function parseShares(text, names) {
  /** @type {Map<string, number | number[]>} */
  const given = new Map();
  let rest = text.trim();
  if (rest === NO_CLASS && !names.includes(NO_CLASS)) rest = "";
  while (rest) {
    const share = takeClass(rest, names) ? null : rest.match(SHARE);
    const found = takeClass(rest.slice(share?.[0].length ?? 0), names);
    if (!found) {
      const example = sharesText({ [names[0]]: 0.8, [names[1]]: 0.2 }, 1);
      throw new Error(`Type a class, such as ${names[0]}, or shares, such as ${example}.`);
    }
    if (given.has(found[0])) throw new Error(`${found[0]} stands twice.`);
    given.set(found[0], share ? shareIn(share) : 1);
    rest = found[1];
  }
  return Object.fromEntries(names.map((name) => [name, given.get(name) ?? 0]));
}
