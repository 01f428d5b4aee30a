// @ts-check
// The names by which a lesson's words point at what is drawn: see learn/links.mjs.

/** Case and the kind of white space do not count. @param {string} name */
export const partName = (name) => name.trim().toLowerCase().replace(/\s+/g, "_");

/**
 * The props that make an element a part with each of these names.
 * @param {...(string | false | undefined)} names
 */
export const part = (...names) => ({
  "data-part": names.flatMap((name) => (name ? partName(name) : [])).join(" "),
});
