// @ts-check
// An input with categories has their positions, from 0, as its values.
import { short } from "../core/numbers.mjs";

/**
 * @typedef {{ name: string, shape: string, members: string[] }} CategorySet
 * @typedef {{ name: string, range: number[], categories?: string[],
 *   missing_as?: number | string }} Input
 * @typedef {Input & { categories: string[], sets: CategorySet[] }} CategoryInput
 */

/**
 * What an axis spans: the range, or a band of equal width for each category.
 * @param {Input} input
 */
export const axisRange = ({ range, categories }) =>
  categories ? [-0.5, categories.length - 0.5] : range;

/**
 * A value of the input for people: a category's name, or the number.
 * @param {Input} input
 * @param {number} value
 */
export const valueText = ({ categories }, value) =>
  categories ? (categories[Math.round(value)] ?? "unseen") : short(value, 4);

/**
 * A value as the design holds it, as one of the point's.
 * @param {Input} input
 * @param {number | string} value
 */
export const numberFor = ({ categories = [] }, value) =>
  typeof value === "string" ? categories.indexOf(value) : value;

/**
 * Where the category at `position` of `before` is in `after`. A renamed one keeps its place.
 * @param {Input} before
 * @param {CategoryInput} after
 * @param {number} position
 */
export function carriedCategory(before, { categories }, position) {
  const found = categories.indexOf(before.categories?.[position] ?? "");
  const stays = before.categories?.length === categories.length && position in categories;
  return found >= 0 ? found : stays ? position : 0;
}

const CELLS = 240;

/**
 * Each of `items` over and over if they are one for each category, so that it is drawn as a band.
 * @template Item
 * @param {Item[]} items
 * @param {Input} input
 */
export function inBands(items, { categories }) {
  if (!categories) return items;
  const repeats = Math.ceil(CELLS / items.length);
  return items.flatMap((item) => /** @type {Item[]} */ (Array(repeats).fill(item)));
}
