const LONGEST_NAME = 200;

function inKeyOrder(_, value) {
  if (!value || typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** JSON text that is equal for equal values, in whatever order their keys were written. */
export const canonical = (value) => JSON.stringify(value, inKeyOrder);

export const nameOfCopy = (name) => `${[...name].slice(0, LONGEST_NAME - 7).join("")} (copy)`;
