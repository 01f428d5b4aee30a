export const SET_COLOURS = 8;

/** The style that gives an element its set's colour, as var(--set). */
export const setColour = (index) => ({ "--set": `var(--set-${index % SET_COLOURS})` });

/** A colour ramp through hex `stops`: { css, pixels }, with 256 RGBA pixels as 32-bit words. */
export function ramp(stops) {
  const channel = (stop, index) => parseInt(stops[stop].slice(1 + 2 * index, 3 + 2 * index), 16);
  const bytes = Uint8ClampedArray.from({ length: 256 * 4 }, (_, byte) => {
    if (byte % 4 === 3) return 255;
    const place = ((byte >> 2) / 255) * (stops.length - 1);
    const stop = Math.min(Math.floor(place), stops.length - 2);
    const [from, to] = [channel(stop, byte % 4), channel(stop + 1, byte % 4)];
    return from + (to - from) * (place - stop);
  });
  return { css: stops.join(","), pixels: new Uint32Array(bytes.buffer) };
}

// Viridis (van der Walt and Smith), which keeps its order for colour-blind readers and in grey.
export const SEQUENTIAL = ramp([
  ...["#440154", "#482878", "#3e4989", "#31688e", "#26828e"],
  ...["#1f9e89", "#35b779", "#6ece58", "#b5de2b", "#fde725"],
]);

export const DIVERGING = ramp(["#1f5aa6", "#7fb0dc", "#f4f2ee", "#f0a868", "#b5480b"]);
