// What this browser remembers. Names and shapes are stored data: later releases must read them.
import { addressOf } from "../core/address.mjs";

const PREFIX = "it2studio.1.";

// Where storage is blocked or full, values last as long as the tab.
const fallback = new Map();
let forgotten = false;

export function recall(name) {
  if (fallback.has(name)) return fallback.get(name);
  try {
    return JSON.parse(localStorage.getItem(PREFIX + name));
  } catch {
    return null;
  }
}

/** Stores `value`, or forgets the name if it is null. Returns whether that outlasts the tab. */
export function remember(name, value) {
  if (forgotten) return false;
  try {
    if (value === null) localStorage.removeItem(PREFIX + name);
    else localStorage.setItem(PREFIX + name, JSON.stringify(value));
    fallback.delete(name);
    return true;
  } catch {
    fallback.set(name, value);
    return false;
  }
}

function storedNames() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** The remembered names that begin with `start`. */
export const namesFrom = (start) =>
  [...new Set([...storedNames(), ...fallback.keys()])].filter((name) => name.startsWith(start));

/** Calls `listener` when another tab changes `name()`, or the storage is cleared. */
export function onChangeElsewhere(name, listener) {
  const heard = ({ key }) => (key === null || key === PREFIX + name()) && listener();
  addEventListener("storage", heard);
  return () => removeEventListener("storage", heard);
}

export const isForgotten = () => forgotten;

function forgetHere() {
  for (const name of namesFrom("")) remember(name, null);
  try {
    sessionStorage.clear(); // Dash keeps what is typed in a form there.
  } catch {
    // Where storage is blocked, it holds nothing.
  }
  forgotten = true;
  history.replaceState(null, ""); // It names the open design, and would outlast a reload.
}

const otherTabs = new BroadcastChannel(`${PREFIX}forget`);
otherTabs.onmessage = () => {
  forgetHere();
  location.replace(addressOf("/"));
};

/**
 * Clears all that the browser keeps, drafts included, and sends other tabs to a fresh start.
 * This tab stores nothing more, so the caller must load a page afresh.
 */
export function forgetEverything() {
  forgetHere();
  otherTabs.postMessage(null);
}
