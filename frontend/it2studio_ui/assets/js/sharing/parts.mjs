// @ts-check
// The parts of the shared view. Their names stand in embeds' addresses, so none may change.

export const TITLES = {
  description: "Description",
  sets: "Sets",
  rules: "Rules",
  surface: "Surface",
};
export const ALL_PARTS = Object.keys(TITLES);
/** What an embed shows if its address names no parts. */
export const PANELS = ["sets", "rules", "surface"];

/** @param {string[]} parts */
export const panelsIn = (parts) => PANELS.filter((panel) => parts.includes(panel));

export function partsInAddress() {
  const named = new URLSearchParams(location.search).get("parts")?.split(",") ?? [];
  return panelsIn(named).length ? named : [...named, ...PANELS];
}
