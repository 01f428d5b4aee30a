// Addresses within the studio, which may stand under a path prefix.
import { NAVIGATION_EVENT, PREFIX } from "./dash.mjs";

/** The address of a studio path such as "/library". */
export const addressOf = (path) => PREFIX + path;

export const currentPath = () => location.pathname.slice(PREFIX.length) || "/";

/** Goes to a studio path without reloading, in the way of Dash's own links. */
export function navigate(path, state = {}) {
  history.pushState(state, "", addressOf(path));
  dispatchEvent(new CustomEvent(NAVIGATION_EVENT));
}

/** Changes what the address bar says, and nothing else. */
export const replacePath = (path, state = history.state) =>
  history.replaceState(state, "", addressOf(path));

/** Calls `listener` after Back, Forward or a Dash link. Returns the way to stop. */
export function onNavigation(listener) {
  const events = ["popstate", NAVIGATION_EVENT];
  events.forEach((name) => addEventListener(name, listener));
  return () => events.forEach((name) => removeEventListener(name, listener));
}
