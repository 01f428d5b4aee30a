// @ts-check
// Formulas as people type them in a cell: with decimal commas, and names without their quotes.
import { parseNumber } from "../core/numbers.mjs";
import { FUNCTIONS } from "../declared/formulas.mjs";
import { formulaTokens } from "../portable/formulaTokens.mjs";
import { edited, fromFormulas, isSign, outerTokens, usesOf } from "./formulas.mjs";

/** @import { Token } from "../portable/formulaTokens.mjs" */
/** @import { Input } from "./formulas.mjs" */

/**
 * Reads "2*sin(x)" or "[x^2, exp(x)]". Throws a sentence that points at the character.
 * @type {(typed: string, inputs: Input[]) => object}
 */
export function parseFormulas(typed, inputs) {
  const text = withQuotedNames(typed, inputs);
  const inner = text.match(/^\s*\[(.*)\]\s*$/s)?.[1];
  const ends = (inner === undefined ? [text] : endsOf(inner)).map(withDecimalPoints);
  ends.forEach((end, number) => {
    try {
      const input = usesOf(end, inputs).find(([, { categories }]) => categories)?.[1];
      if (input)
        throw new Error(`${input.name} has categories, so a formula cannot compute with it.`);
    } catch (error) {
      const which = ends.length > 1 ? `${number ? "Second" : "First"} formula: ` : "";
      throw new Error(which + /** @type {Error} */ (error).message, { cause: error });
    }
  });
  return fromFormulas(ends.map((end) => end.trim()));
}

/** Whether a name cannot be taken for a formula in the others. @type {(name: string, inputs: Input[]) => boolean} */
function isNoFormula(name, inputs) {
  try {
    return !usesOf(name, inputs);
  } catch {
    return true;
  }
}

/** With quotes round each name of several tokens, the longest first. @type {(text: string, inputs: Input[]) => string} */
function withQuotedNames(text, inputs) {
  const names = inputs
    .map(({ name }) => name)
    .filter((name) => formulaTokens(name).length > 2 && isNoFormula(name, inputs))
    .sort((a, b) => b.length - a.length);
  return names.reduce((now, name) => {
    const tokens = formulaTokens(now).filter(({ kind }) => kind !== "quoted");
    /** @type {Parameters<typeof edited>[1]} */
    const edits = [];
    for (const { start } of tokens) {
      const end = start + name.length;
      const isFree = start >= (edits.at(-1)?.[0].end ?? 0);
      if (isFree && now.startsWith(name, start) && tokens.some((token) => token.end === end))
        edits.push([{ start, end }, `"${name.replaceAll('"', '""')}"`]);
    }
    return edited(now, edits);
  }, text);
}

/** The number, such as 0,5, of which that token could be the comma. @type {(tokens: Token[], at: number) => string | undefined} */
function decimalAt(tokens, at) {
  const [before, comma, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  const isBetweenNumbers =
    isSign(comma, ",") && before?.kind === "number" && after?.kind === "number";
  if (!isBetweenNumbers || after.start - before.end > 1) return undefined;
  return `${before.text},${after.text}`.match(/^\d+,\d+(e.*)?$/i)?.[0];
}

/** @param {string} text */
function endsOf(text) {
  const tokens = outerTokens(text);
  const commas = tokens.filter((token) => isSign(token, ","));
  const [cut, ...others] =
    [
      tokens.filter((token) => isSign(token, ";")),
      commas.filter((comma) => !decimalAt(tokens, tokens.indexOf(comma))),
    ].find((cuts) => cuts.length) ?? commas;
  if (!cut || others.length)
    throw new Error("Put a semicolon between the two ends, as in [x^2; x^3].");
  return [text.slice(0, cut.start), text.slice(cut.end).trimStart()];
}

/** @param {Token | undefined} token */
const takesSeveral = (token) =>
  token?.kind === "word" &&
  Object.hasOwn(FUNCTIONS, token.text) &&
  FUNCTIONS[token.text].length !== 1;

/** Among a function's arguments a comma parts them, and a doubtful one is refused. @param {string} text */
function withDecimalPoints(text) {
  const tokens = formulaTokens(text);
  const inList = [false];
  /** @type {[Token, string][]} */
  const points = [];
  let doubtful;
  for (const [at, token] of tokens.entries()) {
    if (isSign(token, "(")) inList.push(takesSeveral(tokens[at - 1]));
    else if (isSign(token, ")")) inList.pop();
    const number = decimalAt(tokens, at);
    if (!number) continue;
    if (inList.at(-1)) doubtful ??= number;
    else {
      parseNumber(number); // It refuses 1,250, which could be either of two numbers.
      points.push([token, "."]);
    }
  }
  const hasSpacedCommas = tokens.some((token) => isSign(token, ",") && text[token.end] === " ");
  if (doubtful && (points.length || hasSpacedCommas))
    throw new Error(
      `"${doubtful}" could be ${doubtful.replace(",", ".")}, or two arguments. Type a point, or add a space.`,
    );
  return edited(text, points);
}
