// Consequents as the text of a table cell, both ways.
import { parseShares, sharesText } from "../classes/shares.mjs";
import { NUMBER, parseNumber, short } from "../core/numbers.mjs";
import { formulasOf, roundedFormula } from "./formulas.mjs";
import { parseFormulas } from "./typedFormulas.mjs";

/** The set that an antecedent or a consequent names, negated or not. */
export const setNameOf = (term) => (typeof term === "string" ? term : term?.not);

export const namesOf = (parts) => parts.map(({ name }) => name);

export function kindOf(consequent) {
  if (setNameOf(consequent) !== undefined) return "set";
  if (typeof consequent === "number") return "number";
  if (Array.isArray(consequent)) return "interval";
  if (consequent.shares) return "shares";
  if (formulasOf(consequent).length) return consequent.lower ? "two_formulas" : "formula";
  return consequent.lower ? "two_lines" : "line";
}

function lineText({ constant = 0, slopes = {} }, digits) {
  const terms = Object.entries(slopes).map(
    ([name, slope]) => ` ${slope < 0 ? "-" : "+"} ${short(Math.abs(slope), digits)}*${name}`,
  );
  return short(constant, digits) + terms.join("");
}

/** What a cell shows. With the default `digits` it reads back as the same consequent. */
export function consequentText(consequent, digits = 17) {
  if (consequent === undefined) return "";
  return {
    set: () => (consequent.not === undefined ? consequent : `not ${consequent.not}`),
    shares: () => sharesText(consequent.shares, digits),
    number: () => short(consequent, digits),
    interval: () => `[${consequent.map((end) => short(end, digits)).join(", ")}]`,
    line: () => lineText(consequent, digits),
    two_lines: () =>
      `[${lineText(consequent.lower, digits)}, ${lineText(consequent.upper, digits)}]`,
    formula: () => roundedFormula(consequent.formula, digits),
    two_formulas: () =>
      `[${consequentText(consequent.lower, digits)}, ${consequentText(consequent.upper, digits)}]`,
  }[kindOf(consequent)]();
}

/** "If e is NB and de is PS", or "Always". */
export function conditionsText(rule) {
  const clauses = Object.entries(rule.if).map(
    ([input, term]) => `${input} is ${consequentText(term)}`,
  );
  return clauses.length ? `If ${clauses.join(` ${rule.connective ?? "and"} `)}` : "Always";
}

/** The set of `variable` that `text` names, as a term (it may start with "not"), or undefined. */
export function parseTerm(text, { sets = [] }) {
  const find = (name) =>
    (
      sets.find((set) => set.name === name) ??
      sets.find((set) => set.name.trim().toLowerCase() === name.trim().toLowerCase())
    )?.name;
  const negated = find(text.match(/^\s*not\s+(.*)/i)?.[1] ?? "\0");
  return find(text) ?? (negated === undefined ? undefined : { not: negated });
}

const LEADING_NUMBER = new RegExp(`^${NUMBER.source}`, "i");

/** Reads "0.2 + 1.5*e - de" as a number or a line. Returns null if it is neither. */
function parseSum(text, inputs) {
  const names = namesOf(inputs).sort((a, b) => b.length - a.length);
  const slopes = new Map();
  let constant = 0;
  let rest = text.trim();
  const take = (length) => (rest = rest.slice(length).trimStart());
  const nameHere = () =>
    names.find(
      (name) =>
        rest.startsWith(name.trim()) && /^\s*($|[-+−])/.test(rest.slice(name.trim().length)),
    );
  for (let first = true; first || rest; first = false) {
    const sign = rest.match(/^[-+−]/)?.[0];
    if (!sign && !first) return null;
    take(sign?.length ?? 0);
    const name = nameHere();
    const digits =
      name === undefined || LEADING_NUMBER.exec(name)?.[0] === name
        ? LEADING_NUMBER.exec(rest)?.[0]
        : undefined;
    const factor = (sign && sign !== "+" ? -1 : 1) * (digits ? parseNumber(digits) : 1);
    take(digits?.length ?? 0);
    const times = Boolean(digits) && /^[*·×]/.test(rest);
    take(Number(times));
    const input = nameHere();
    if (input === undefined && (times || !digits)) return null;
    if (input === undefined) constant += factor;
    else slopes.set(input, (slopes.get(input) ?? 0) + factor);
    take(input?.trim().length ?? 0);
  }
  return slopes.size ? { constant, slopes: Object.fromEntries(slopes) } : constant;
}

/** Reads "[a, b]", "[a; b]", "[a b]" or "a .. b". Commas may also be decimal, so each split is tried. */
function parsePair(text, inputs) {
  const inner = text.match(/^\[(.*)\]$/)?.[1].trim();
  for (const separator of inner === undefined
    ? [/\.\.|;| to /g]
    : [/\.\.|;/g, /,\s/g, /,/g, /\s+/g]) {
    const body = inner ?? text;
    const readings = [...body.matchAll(separator)]
      .map(({ index, 0: mark }) =>
        [body.slice(0, index), body.slice(index + mark.length)].map((end) => parseSum(end, inputs)),
      )
      .filter((pair) => !pair.includes(null));
    if (readings.length > 1)
      throw new Error("Put a semicolon between the two ends, as in [0,1; 0,4].");
    if (readings.length) return readings[0];
  }
  return null;
}

/** Reads a cell's text as a consequent for `output`; undefined if empty. Throws a sentence otherwise. */
export function parseConsequent(text, output, inputs) {
  if (!text.trim()) return undefined;
  if (output.isTarget) return { shares: parseShares(text, namesOf(output.sets)) };
  const simple = parseTerm(text, output) ?? parseSum(text, inputs);
  if (simple !== null) return simple;
  const pair = parsePair(text.trim(), inputs);
  // As in a spreadsheet, a formula may begin with =.
  if (!pair && /[-+*/^()<>=−×÷]/.test(text))
    return parseFormulas(text.replace(/^\s*=/, " "), inputs);
  if (!pair) {
    const set = output.sets?.length ? `, or a set such as ${output.sets[0].name}` : "";
    throw new Error(
      `Type a number, an interval [0.1, 0.4], a line 0.5 + 2*${inputs[0].name}, a formula such as sin(${inputs[0].name})${set}.`,
    );
  }
  if (pair.some((end) => typeof end !== "number")) {
    const [lower, upper] = pair.map((end) =>
      typeof end === "number" ? { constant: end, slopes: {} } : end,
    );
    return { lower, upper };
  }
  if (pair[0] > pair[1]) throw new Error("Put the smaller end of the interval first.");
  return pair;
}
