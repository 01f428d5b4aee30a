// @ts-check
// From a formula's text to numbers, names and signs, as formula/tokens.py has it.
import { SAME_SIGNS } from "../declared/formulas.mjs";

/** @typedef {{ kind: string, text: string, start: number, end: number }} Token */

const TOKEN = new RegExp(
  [
    String.raw`(?<number>(?:\p{Nd}+\.?\p{Nd}*|\.\p{Nd}+)(?:[eE][-+]?\p{Nd}+)?)`,
    String.raw`(?<quoted>"(?:[^"]|"")*"(?!"))`,
    String.raw`(?<word>[\p{XIDS}_]\p{XIDC}*)`,
    String.raw`(?<sign>\*\*|[<>=!~]=|[^\p{White_Space}\x1c-\x1f])`,
  ].join("|"),
  "gu",
);

/** Every script has its digits in a row, from 0. @type {(digit: string) => number} */
function digitValue(digit) {
  const before = String.fromCodePoint((digit.codePointAt(0) ?? 0) - 1);
  return /\p{Nd}/u.test(before) ? (digitValue(before) + 1) % 10 : 0;
}

/** @type {Record<string, (text: string) => string>} */
const TOKEN_TEXT = {
  number: (text) => text.replace(/\p{Nd}/gu, (digit) => String(digitValue(digit))),
  quoted: (text) => text.slice(1, -1).replaceAll('""', '"'),
  word: (text) => text,
  sign: (text) => SAME_SIGNS[text] ?? text,
};

/** The tokens of `text`, and then its end. @type {(text: string) => Token[]} */
export function formulaTokens(text) {
  const found = Array.from(text.matchAll(TOKEN), ({ 0: typed, index: start, groups = {} }) => {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) ?? "sign";
    return { kind, text: TOKEN_TEXT[kind](typed), start, end: start + typed.length };
  });
  return [...found, { kind: "end", text: "", start: text.length, end: text.length }];
}
