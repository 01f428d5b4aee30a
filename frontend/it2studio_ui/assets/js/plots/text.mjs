// @ts-check
// The room that text takes in the visitor's own font, found without laying anything out.

const pen = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
const { fontFamily } = getComputedStyle(document.body);

/** In pixels. @type {(text: string, size: number, weight?: number) => number} */
export function textWidth(text, size, weight = 400) {
  pen.font = `${weight} ${size}px ${fontFamily}`;
  return pen.measureText(text).width;
}

/** `text` in two lines, parted at the space nearest its middle. @param {string} text */
export function inTwoLines(text) {
  const letters = [...text];
  const half = letters.length / 2;
  const spaces = letters.flatMap((letter, at) => (letter === " " ? at : []));
  const [at = half] = spaces.sort((a, b) => Math.abs(a - half) - Math.abs(b - half));
  return [letters.slice(0, at), letters.slice(at)].map((line) => line.join("").trim());
}
