// @ts-check
// The buttons above a Plotly figure.
import { notifyError } from "../core/notices.mjs";
import { saveFile } from "../exchange/files.mjs";

/** @typedef {{ title?: string, csv?: string }} Meta What `figure` in figures.py adds. */
/** @typedef {HTMLElement & { layout: { meta?: Meta } }} Plot */

/** @param {Plot} plot */
const nameOf = ({ layout }) => (layout.meta?.title ?? "figure").replace(/[^\p{L}\p{N}]+/gu, "-");

/**
 * A button that shows the ending of the file that it saves.
 * @param {string} ending
 * @param {string} title
 * @param {(plot: Plot) => unknown} click
 */
function saving(ending, title, click) {
  const text = `<text x="15" y="12.5" text-anchor="middle" font-size="12">${ending}</text>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 16">${text}</svg>`;
  return { name: ending, title, attr: "save", icon: { svg }, click };
}

/** @param {"png" | "svg"} format */
const savePicture = (format) => (/** @type {Plot} */ plot) =>
  window.Plotly.downloadImage(plot, {
    format,
    filename: nameOf(plot),
    width: Math.max(plot.offsetWidth, 640),
    height: Math.max(plot.offsetHeight, 400),
    scale: format === "png" ? 3 : 1,
  }).catch(notifyError);

const PICTURES = [
  saving("PNG", "Save as a picture (PNG)", savePicture("png")),
  saving("SVG", "Save as a drawing (SVG)", savePicture("svg")),
];
const NUMBERS = saving("CSV", "Save the numbers (CSV)", (plot) =>
  saveFile(`${nameOf(plot)}.csv`, plot.layout.meta?.csv, "text/csv"),
);

/**
 * Plotly's `config`.
 * @param {Meta} meta
 */
export const toolsFor = (meta) => ({
  displayModeBar: true,
  displaylogo: false,
  showSendToCloud: false,
  showTips: false,
  modeBarButtonsToRemove: [
    ...["toImage", "select2d", "lasso2d", "autoScale2d"],
    ...["orbitRotation", "resetCameraLastSave3d"],
  ],
  modeBarButtonsToAdd: meta.csv ? [...PICTURES, NUMBERS] : PICTURES,
});
