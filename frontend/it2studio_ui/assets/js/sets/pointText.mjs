// @ts-check
// Reading a list of points that was typed or pasted.
import { parseNumber } from "../core/numbers.mjs";

/** @import { Point } from "./pointList.mjs" */

const HOW = "Type each point as (x, grade): (0, 1) (2.5, 0.5) (4, 0).";
const AMBIGUOUS = `These commas could be decimal commas, or stand between numbers. ${HOW}`;
const ANY_COMMA = /[\s,;()[\]]/;
const NO_DECIMAL_COMMA = /[\s;()[\]]|(?<!\d),|,(?!\d)/;

/**
 * The points that `separator` cuts the text into, or why it gives none.
 * @type {(text: string, separator: RegExp, read: (word: string) => number) => Point[] | string}
 */
function pointsBy(text, separator, read) {
  const wordsIn = (/** @type {string} */ part) => part.split(separator).filter(Boolean);
  const words = wordsIn(text);
  // One pair of square brackets may hold the whole list.
  const pairs = text.match(/\([^()]*\)|\[(?<=\[.+)[^[\]]*\]/g) ?? [];
  if (!words.length || words.length % 2 || pairs.some((pair) => wordsIn(pair).length !== 2))
    return HOW;
  /** @type {Point[]} */
  const points = [];
  try {
    for (let at = 0; at < words.length; at += 2)
      points.push([read(words[at]), read(words[at + 1])]);
  } catch (error) {
    return `Point ${points.length + 1}: ${/** @type {Error} */ (error).message}`;
  }
  const wrong = points.findIndex(([, grade]) => grade < 0 || grade > 1);
  if (wrong < 0) return points;
  return `Point ${wrong + 1} was read as (${points[wrong].join(", ")}). Give a grade from 0 to 1.`;
}

/**
 * Reads pairs in brackets, as FCL and JSON write them, or bare ones, as from a spreadsheet. A
 * comma between digits is read in whichever way gives points. Throws a sentence if both or none do.
 * @param {string} text
 * @param {Map<string, number>} exact The numbers that were shown rounded, by their text.
 * @returns {Point[]}
 */
export function parsePoints(text, exact) {
  const read = (/** @type {string} */ word) => exact.get(word) ?? parseNumber(word);
  // A spreadsheet parts its cells with tabs, so its commas are decimal.
  const separators = /\d\t+\S/.test(text) ? [NO_DECIMAL_COMMA] : [ANY_COMMA, NO_DECIMAL_COMMA];
  const readings = separators.map((separator) => pointsBy(text, separator, read));
  const [points, other = points] = readings.filter((each) => typeof each !== "string");
  if (!points) throw new Error(String(readings.find((reason) => reason !== HOW) ?? HOW));
  if (other.length !== points.length) throw new Error(AMBIGUOUS);
  return points;
}
