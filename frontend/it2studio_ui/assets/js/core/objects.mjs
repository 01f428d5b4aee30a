// Copies with one part changed. Keys may be users' names, "__proto__" among them.

/** `object[key]`, but never something inherited. */
export const own = (object, key) => (Object.hasOwn(object, key) ? object[key] : undefined);

/** A copy of `root` with `value` at `path`. An undefined value removes that key or item. */
export function withValue(root, [key, ...rest], value) {
  const child = rest.length ? withValue(own(root, key) ?? {}, rest, value) : value;
  if (Array.isArray(root))
    return child === undefined ? root.toSpliced(key, 1) : root.toSpliced(key, 1, child);
  if (child !== undefined) return { ...root, [key]: child };
  return Object.fromEntries(Object.entries(root).filter(([name]) => name !== key));
}

export const same = (a, b) => a === b || JSON.stringify(a) === JSON.stringify(b);

function inKeyOrder(_, value) {
  if (!value || typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** JSON text that is equal for equal values, in whatever order their keys were written. */
export const canonical = (value) => JSON.stringify(value, inKeyOrder);
