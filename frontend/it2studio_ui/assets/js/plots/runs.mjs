// @ts-check

/**
 * The runs of consecutive indices at which `test(value)` holds.
 * @template Value
 * @param {Value[]} values
 * @param {(value: Value) => boolean} test
 */
export function runs(values, test) {
  /** @type {number[][]} */
  const found = [];
  values.forEach((value, index) => {
    if (!test(value)) return;
    const last = found.at(-1);
    if (last?.at(-1) === index - 1) last.push(index);
    else found.push([index]);
  });
  return found;
}
