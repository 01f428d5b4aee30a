// What this browser remembers. Names and shapes are stored data: later releases must read them.
const PREFIX = "it2studio.1.";

// Where storage is blocked or full, values last as long as the tab.
const fallback = new Map();

export function recall(name) {
  if (fallback.has(name)) return fallback.get(name);
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name));
  } catch {
    return null;
  }
}

/** Stores `value`, or forgets the name if it is null. */
export function remember(name, value) {
  try {
    if (value === null) localStorage.removeItem(PREFIX + name);
    else localStorage.setItem(PREFIX + name, JSON.stringify(value));
    fallback.delete(name);
  } catch {
    fallback.set(name, value);
  }
}
