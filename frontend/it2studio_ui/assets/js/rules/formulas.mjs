// @ts-check
// Consequents that are formulas: showing them and changing their text.
import { counted, short, sum } from "../core/numbers.mjs";
import { LIMITS } from "../declared/limits.mjs";
import { Formula } from "../portable/formulaParser.mjs";
import { formulaTokens } from "../portable/formulaTokens.mjs";

/** @import { Token } from "../portable/formulaTokens.mjs" */
/** @typedef {{ name: string, range: number[], categories?: string[] }} Input */
/** @typedef {{ inputs: Input[], rules: { then: Record<string, any> }[] }} Design */

const LOOSER_THAN_SUMS = ["and", "or", "not", "<", "<=", ">", ">=", "==", "!="];

/** The texts of a consequent's formulas: none, one or two. @type {(consequent: any) => string[]} */
export const formulasOf = (consequent) =>
  [consequent, consequent.lower, consequent.upper].flatMap((end) => end?.formula ?? []);

/** @type {(texts: string[]) => object} */
export const fromFormulas = ([lower, upper]) =>
  upper === undefined
    ? { formula: lower }
    : { lower: { formula: lower }, upper: { formula: upper } };

/** @type {(design: Design) => string[]} */
export const formulasIn = ({ rules }) =>
  rules.flatMap(({ then }) => Object.values(then).flatMap(formulasOf));

/** Why a place on a plot has no value, where the plot cannot tell which. @param {Design} design */
export const whyEmpty = (design) =>
  `No rule fires${formulasIn(design).length ? ", or a formula is undefined" : ""}`;

/** Each name in a formula, with its input. @type {(text: string, inputs: Input[]) => [Token, Input][]} */
export const usesOf = (text, inputs) =>
  new Formula(
    text,
    inputs.map(({ name }) => name),
  ).uses.map(([token, place]) => [token, inputs[place]]);

/** @type {(text: string, edits: [{ start: number, end: number }, string][]) => string} */
export const edited = (text, edits) =>
  edits.reduceRight(
    (now, [{ start, end }, part]) => now.slice(0, start) + part + now.slice(end),
    text,
  );

/** The tokens outside all brackets. @param {string} text */
export function outerTokens(text) {
  let depth = 0;
  return formulaTokens(text).filter(({ kind, text: sign }) => {
    if (kind === "sign") depth += Number(sign === "(") - Number(sign === ")");
    return depth === 0 && kind !== "end";
  });
}

/** @type {(token: Token | undefined, ...signs: string[]) => boolean} */
export const isSign = (token, ...signs) =>
  Boolean(token && token.kind !== "quoted" && signs.includes(token.text));

/** Whether that token is a + or - between two terms. @type {(tokens: Token[], at: number) => boolean} */
const joinsTerms = (tokens, at) =>
  at > 0 &&
  isSign(tokens[at], "+", "-") &&
  (tokens[at - 1].kind !== "sign" || isSign(tokens[at - 1], ")"));

/** With each number to `digits` figures, unless it has no more. @type {(text: string, digits: number) => string} */
export const roundedFormula = (text, digits) =>
  edited(
    text,
    formulaTokens(text)
      .filter(({ kind, text: typed }) => kind === "number" && +short(+typed, digits) !== +typed)
      .map((token) => [token, short(Number(token.text), digits)]),
  );

/** With the inputs' values in the places of their names. @type {(text: string, inputs: Input[], valueOf: (name: string) => number) => string} */
export const withValues = (text, inputs, valueOf) =>
  edited(
    text,
    usesOf(text, inputs).map(([token, { name }]) => {
      const value = short(valueOf(name), 5);
      return [token, value.startsWith("-") && !standsAlone(text, token) ? `(${value})` : value];
    }),
  );

/** @type {(text: string, part: { start: number, end: number }) => boolean} */
const standsAlone = (text, { start, end }) =>
  /(^|[(,])\s*$/.test(text.slice(0, start)) && /^\s*($|[),])/.test(text.slice(end));

/** Why the design's formulas cannot be, if they cannot. @param {Design} design */
export function faultInFormulas(design) {
  const texts = formulasIn(design);
  const most = LIMITS.MOST_FORMULA_CHARACTERS;
  if (texts.reduce((total, text) => total + text.length, 0) > most)
    return `The formulas may have ${counted(most, "character")} in all.`;
  // Mirroring and raising make a formula longer and deeper.
  try {
    for (const text of new Set(texts)) usesOf(text, design.inputs);
  } catch (error) {
    return /** @type {Error} */ (error).message;
  }
}

/** The formula plus a number, which joins one at its end. @type {(text: string, by: number) => string} */
export function shiftedFormula(text, by) {
  const tokens = outerTokens(text);
  let [start, constant] = [text.trim(), by];
  const [sign, last] = tokens.slice(-2);
  if (tokens.some((token) => isSign(token, ...LOOSER_THAN_SUMS))) start = `(${start})`;
  else if (joinsTerms(tokens, tokens.length - 2) && last.kind === "number") {
    start = text.slice(0, sign.start).trim();
    constant = sum(Number(sign.text + last.text), by);
  }
  return constant ? `${start} ${constant < 0 ? "-" : "+"} ${short(Math.abs(constant), 17)}` : start;
}

/** The formula at the opposite inputs: x becomes low + high - x. @type {(text: string, inputs: Input[]) => string} */
export function atOppositeInputs(text, inputs) {
  const edits = usesOf(text, inputs).map(([token, { range }]) => {
    const [total, name] = [sum(range[0], range[1]), text.slice(token.start, token.end)];
    const head = total ? `${short(total, 17)} - ` : "-";
    const image = { start: token.start - head.length, end: token.end };
    // The opposite of an opposite is the name itself, without the brackets that it was given.
    if (text.slice(0, token.start).endsWith(head) && standsAlone(text, image)) {
      const hasOwn =
        /(^|[-+*/^(,])\s*\($/.test(text.slice(0, image.start)) && text[image.end] === ")";
      return [{ start: image.start - Number(hasOwn), end: image.end + Number(hasOwn) }, name];
    }
    return [token, standsAlone(text, token) ? head + name : `(${head}${name})`];
  });
  return edited(text, /** @type {Parameters<typeof edited>[1]} */ (edits));
}

/** The formula with the other sign, term by term. @param {string} text */
export function negatedFormula(text) {
  const tokens = outerTokens(text);
  if (tokens.some((token) => isSign(token, ...LOOSER_THAN_SUMS))) return `-(${text.trim()})`;
  const joints = tokens.filter((_, at) => joinsTerms(tokens, at));
  const rest = edited(
    text,
    joints.map((token) => [token, token.text === "+" ? "-" : "+"]),
  ).trim();
  return isSign(formulaTokens(rest)[0], "-") ? rest.slice(1).trim() : `-${rest}`;
}
