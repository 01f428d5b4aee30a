// @ts-check
// For Dash, which can place only a default export.
export { Results as default } from "../assignments/Brief.mjs";
