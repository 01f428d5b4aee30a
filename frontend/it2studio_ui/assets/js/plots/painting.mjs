// Paints a grid of values on a canvas. Rows run upwards; null cells stay clear.
import { clamp, span } from "../core/numbers.mjs";

const cells = document.createElement("canvas");

function paintCells(context, values, { domain, colours, smooth }) {
  const [rows, columns] = [values.length, values[0].length];
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  const perUnit = 255 / (span(domain) || 1);
  values.forEach((row, index) => {
    const start = (rows - 1 - index) * columns;
    row.forEach((value, column) => {
      if (value !== null)
        pixels[start + column] =
          colours.pixels[clamp(Math.round((value - domain[0]) * perUnit), 0, 255)];
    });
  });
  if (cells.width !== columns || cells.height !== rows)
    Object.assign(cells, { width: columns, height: rows });
  cells.getContext("2d").putImageData(image, 0, 0);
  context.imageSmoothingEnabled = smooth;
  // The outer samples lie on the plot's edge, so half of each outer cell is cut off.
  const { width, height } = context.canvas;
  context.drawImage(cells, 0.5, 0.5, columns - 1, rows - 1, 0, 0, width, height);
}

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Marching squares: joins the places on a cell's sides where the values pass `level`. */
function traceCell(corners, level, plot) {
  let crossings = 0;
  for (let from = 0; from < 4; from += 1) {
    const to = (from + 1) % 4;
    if (corners[from] < level === corners[to] < level) continue;
    const share = (level - corners[from]) / (corners[to] - corners[from]);
    const along = (axis) => CORNERS[from][axis] + share * (CORNERS[to][axis] - CORNERS[from][axis]);
    plot(along(0), along(1), crossings % 2 === 0);
    crossings += 1;
  }
}

/** For each value, how many of the rising `levels` it has reached. */
function bandsOf(row, levels) {
  const bands = new Uint8Array(row.length);
  for (let column = 0; column < row.length; column += 1)
    while (bands[column] < levels.length && levels[bands[column]] <= row[column])
      bands[column] += 1;
  return bands;
}

function paintContours(context, values, levels) {
  const { width, height } = context.canvas;
  const [rows, columns] = [values.length - 1, values[0].length - 1];
  const bands = values.map((row) => bandsOf(row, levels));
  context.beginPath();
  for (let row = 0; row < rows; row += 1) {
    const [below, above, under, over] = [values[row], values[row + 1], bands[row], bands[row + 1]];
    for (let column = 0; column < columns; column += 1) {
      const band = under[column];
      if (under[column + 1] === band && over[column] === band && over[column + 1] === band)
        continue;
      const corners = [below[column], below[column + 1], above[column + 1], above[column]];
      if (corners.includes(null)) continue;
      const [low, high] = [Math.min(...corners), Math.max(...corners)];
      // Rounding noise on a plateau would be drawn as a scribble.
      if (high - low < 1e-9 * Math.abs(levels.at(-1) - levels[0])) continue;
      const plot = (x, y, starts) =>
        context[starts ? "moveTo" : "lineTo"](
          ((column + x) / columns) * width,
          (1 - (row + y) / rows) * height,
        );
      for (const level of levels) if (low < level && level <= high) traceCell(corners, level, plot);
    }
  }
  context.strokeStyle = "rgba(255, 255, 255, 0.4)";
  context.lineWidth = devicePixelRatio / context.getTransform().a;
  context.stroke();
}

/** Lines between neighbouring cells whose values differ. */
function paintBorders(context, values) {
  const { width, height } = context.canvas;
  const [across, up] = [width / (values[0].length - 1), height / (values.length - 1)];
  context.fillStyle = "rgba(27, 33, 51, 0.55)";
  values.forEach((cellsInRow, row) =>
    cellsInRow.forEach((value, column) => {
      const [right, top] = [(column + 0.5) * across, height - (row + 0.5) * up];
      if (cellsInRow[column + 1] !== value) context.fillRect(right - 0.5, top, 1, up);
      if (values[row + 1]?.[column] !== value)
        context.fillRect(right - across, top - 0.5, across, 1);
    }),
  );
}

/** `part` is what to show of each axis, as shares of it. */
export function paintGrid(
  canvas,
  values,
  {
    levels,
    part = [
      [0, 1],
      [0, 1],
    ],
    ...look
  },
) {
  const { width, height } = canvas;
  const context = canvas.getContext("2d");
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.scale(1 / span(part[0]), 1 / span(part[1]));
  context.translate(-part[0][0] * width, (part[1][1] - 1) * height);
  paintCells(context, values, look);
  if (!look.smooth) paintBorders(context, values);
  if (levels.length) paintContours(context, values, levels);
}

/** The least and greatest of `within` and of the values in `rows`, nulls apart. */
export function extentOf(rows, within = [Infinity, -Infinity]) {
  let [low, high] = within;
  for (const row of rows) {
    for (const value of row) {
      if (value === null) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return [low, high];
}
