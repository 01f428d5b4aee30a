// @ts-check
// What the interactive file holds: see formats/interactive_file.py.
import { getState } from "../core/state.mjs";
import { saveFile } from "../exchange/files.mjs";

/** @param {"design" | "cursor" | "licences"} part */
export const textOf = (part) => document.getElementById(`it2studio-${part}`)?.textContent ?? "";

/** The design as it was sent, and the point and view that it opens on. */
export const heldInFile = () => ({
  design: JSON.parse(textOf("design")),
  cursor: JSON.parse(textOf("cursor")),
});

/** In ASCII and with no "<", so that no text in it can end a script. @param {object} value */
const scriptJson = (value) =>
  JSON.stringify(value).replace(
    /<|[^ -~]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/**
 * Hands the user this file again, with the design, point and view that are on screen.
 * @param {HTMLElement} blank A copy of the document before anything was drawn.
 */
export function downloadInteractive(blank) {
  const { committed: design, point, view } = getState();
  for (const [part, value] of Object.entries({ design, cursor: { point, view } }))
    blank.querySelector(`#it2studio-${part}`)?.replaceChildren(scriptJson(value));
  // eslint-disable-next-line no-restricted-syntax -- Elements become markup here, not the reverse.
  const file = `<!DOCTYPE html>\n${blank.outerHTML}\n`;
  saveFile(`${design.name || "design"}.html`, file, "text/html");
}
