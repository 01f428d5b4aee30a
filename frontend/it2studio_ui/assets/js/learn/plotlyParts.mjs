// @ts-check
// Names the parts of Plotly's figures, whose elements are Plotly's own to make.
import { part } from "../plots/parts.mjs";

/** @typedef {Record<string, any>} Item A trace, a shape or an annotation. */
/** @typedef {Element & { layout: Item, on?: (name: string, listener: Function) => void }} Plot */

/** @type {WeakSet<Element>} */
const heard = new WeakSet();

const partOf = (/** @type {Item} */ { name, meta }) => part(name, ...(meta?.parts ?? []));

/** @type {(element: any, item: Item | undefined) => void} */
function name(element, item) {
  if (!item?.name && !item?.meta?.parts) return;
  element.dataset.part = partOf(item)["data-part"];
  const line = item.mode === "markers" || !item.line?.width ? undefined : item.line;
  const colours = [line?.color, item.marker?.color, item.fillcolor, item.line?.color];
  const colour = [...colours, item.font?.color].find((each) => typeof each === "string");
  element.style.setProperty("--set", colour ?? "");
  element.style.setProperty("--mark", line?.dash && line.dash !== "solid" ? "dashed" : "");
}

/**
 * Plotly's layer for zooming lies over the traces, so it is Plotly that says which are pointed at.
 * @param {Element} stage
 * @param {(names: string[]) => void} onPoint
 */
export function namePlotlyParts(stage, onPoint) {
  for (const element of stage.querySelectorAll(".js-plotly-plot")) {
    const plot = /** @type {Plot} */ (element);
    if (!plot.on) continue;
    for (const trace of plot.querySelectorAll("g.trace"))
      name(trace, /** @type {any} */ (trace).__data__?.[0]?.trace);
    for (const drawn of plot.querySelectorAll("[data-index]")) {
      const items = drawn.matches(".annotation") ? plot.layout.annotations : plot.layout.shapes;
      name(drawn, items?.[Number(drawn.getAttribute("data-index"))]);
    }
    if (heard.has(plot)) continue;
    heard.add(plot);
    plot.on("plotly_hover", (/** @type {{ points: Item[] }} */ { points }) =>
      onPoint(points.flatMap(({ data }) => partOf(data)["data-part"].split(" "))),
    );
    plot.on("plotly_unhover", () => onPoint([]));
  }
}
