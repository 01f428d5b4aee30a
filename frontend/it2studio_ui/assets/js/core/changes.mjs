// @ts-check
// What differs between two designs. Edits share the parts that they leave, so this is quick.

/** @typedef {{ path: (string | number)[], value: unknown }} Change */

/** @param {any} part */
const keysOf = (part) => Object.keys(part).filter((key) => part[key] !== undefined);

/**
 * Whether both are lists of one length, or objects with the same keys.
 * @param {any} before
 * @param {any} after
 */
function haveSameParts(before, after) {
  if (!before || !after || typeof before !== "object" || typeof after !== "object") return false;
  if (Array.isArray(before) || Array.isArray(after))
    return Array.isArray(before) && Array.isArray(after) && before.length === after.length;
  const [old, now] = [keysOf(before), keysOf(after)];
  return old.length === now.length && old.every((key, index) => key === now[index]);
}

/**
 * At most `most` replacements that make `after` of `before`. Where a part has more, it goes whole.
 * @param {any} before
 * @param {any} after
 * @param {number} most
 * @param {Change["path"]} path
 * @returns {Change[]}
 */
export function changesBetween(before, after, most, path = []) {
  if (before === after) return [];
  const whole = [{ path, value: after }];
  if (!haveSameParts(before, after)) return whole;
  const changes = [];
  for (const key of Array.isArray(after) ? after.keys() : keysOf(after)) {
    if (before[key] !== after[key])
      changes.push(...changesBetween(before[key], after[key], most, [...path, key]));
    if (changes.length > most) return whole;
  }
  return changes;
}
