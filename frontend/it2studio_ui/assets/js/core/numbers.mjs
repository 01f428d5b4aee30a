// Reading and writing numbers for people.

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** Both ends of a number or an interval. */
export const ends = (value) => (Array.isArray(value) ? value : [value, value]);

/** @type {(range: number[]) => number} */
export const span = ([low, high]) => high - low;
/** @type {(range: number[]) => number} */
export const middle = ([low, high]) => (low + high) / 2;

/** Drops the noise that binary arithmetic leaves in decimal numbers. */
export const tidy = (value) => Number(value.toPrecision(14));

/** a + b, with enough decimals to keep the sum, but not the noise in it. */
export function sum(a, b) {
  const decimals = 13 - Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
  return Number((a + b).toFixed(clamp(decimals, 0, 100))) + 0;
}

/** The power of ten that cuts a range into between 1,000 and 10,000 parts. */
export const fineStep = (range) => 10 ** Math.floor(Math.log10(span(range)) - 3 + 1e-9);

export const roundTo = (value, step) => tidy(Math.round(value / step) * step);

/** A number in few characters, to `digits` significant figures. */
export function short(value, digits = 6) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const extreme = size >= 1e7 || (size > 0 && size < 1e-4);
  return extreme ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** A value within `range`, with a fixed number of decimals so that it does not jitter. */
export function reading(value, range) {
  const decimals = Math.round(-Math.log10(fineStep(range))) + 1;
  if (decimals > 8 || Math.abs(value) >= 1e9) return value.toExponential(4).replace("e+", "e");
  return value.toFixed(Math.max(decimals, 0)).replace(/^-(?=[0.]*$)/, "");
}

export const NUMBER = /(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?/i;
const WHOLE_NUMBER = new RegExp(`^[-+]?${NUMBER.source}$`, "i");
// Thousands set apart by one mark, as in 105 000,5 or 1,250,000.
const GROUPED = /^[-+]?[1-9]\d{0,2}([\s,'])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** The ways to read a typed number: 2,401 has two, and any other text is left as it is. */
export const readingsOf = (text) =>
  /^[-+−]?[1-9]\d{0,2},\d{3}$/.test(text)
    ? ["", "."].map((mark) => text.replace(",", mark))
    : [text];

/** Reads a typed number, with a decimal point or comma. Throws a sentence otherwise. */
export function parseNumber(text) {
  const cleaned = text.trim().replaceAll("−", "-");
  const readings = readingsOf(cleaned);
  if (readings.length > 1) {
    throw new Error(`"${cleaned}" could be ${readings.join(" or ")}. Type one of those.`);
  }
  const mark = GROUPED.exec(cleaned)?.[1];
  const plain = mark ? cleaned.replaceAll(mark, "") : cleaned;
  const value = WHOLE_NUMBER.test(plain) ? Number(plain.replace(",", ".")) : NaN;
  if (!Number.isFinite(value)) throw new Error("Type a number, such as 0.5.");
  return value;
}

/** "1 rule", "2,401 rules". */
export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
