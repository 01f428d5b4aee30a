// @ts-check
// Stands in for every dcc.Graph: it fills in the theme's colours, and adds the ways to save.
import { original } from "../core/dash.mjs";
import { h, useEffect, useMemo, useState, useSyncExternalStore } from "../core/react.mjs";
import Waiting from "../core/Waiting.mjs";
import { toolsFor } from "./tools.mjs";

const DashGraph = await original("Graph");
const ROOT = document.documentElement;
const SCHEME = "data-mantine-color-scheme";
// On a touch screen a drag scrolls the page, until the user picks a tool.
const DEFAULTS = matchMedia("(pointer: coarse)").matches ? { dragmode: false } : {};

/** @typedef {{ data?: object[], layout?: Record<string, any> }} Figure */

/** @param {() => void} listener */
function onSchemeChange(listener) {
  const observer = new MutationObserver(listener);
  observer.observe(ROOT, { attributeFilter: [SCHEME] });
  return () => observer.disconnect();
}

/**
 * A copy with each colour such as "var(--ink)" replaced by its value.
 * @param {Figure} figure
 * @returns {Figure}
 */
function themed(figure) {
  const style = getComputedStyle(ROOT);
  /** @type {(part: any, key: string) => any} */
  const fill = (part, key) => {
    if (Array.isArray(part)) return part.map((each) => fill(each, key));
    if (part?.constructor === Object) {
      return Object.fromEntries(Object.entries(part).map(([at, each]) => [at, fill(each, at)]));
    }
    const variable =
      typeof part === "string" && key.includes("color") && /^var\((.+)\)$/.exec(part);
    return variable ? style.getPropertyValue(variable[1]) : part;
  };
  return fill({ ...figure, layout: { ...DEFAULTS, ...figure.layout } }, "");
}

/**
 * Gives the figure to draw, and a listener for presses. A new figure would end a drag, so it
 * waits for the release.
 * @param {Figure | undefined} figure
 */
function useHeld(figure) {
  const [held, setHeld] = useState(/** @type {Figure | undefined} */ (undefined));
  useEffect(() => {
    if (!held) return;
    const listening = new AbortController();
    for (const name of ["pointerup", "pointercancel"]) {
      // Plotly ends its drag on the mouse event that follows.
      addEventListener(name, () => setTimeout(() => setHeld(undefined)), listening);
    }
    return () => listening.abort();
  }, [held]);
  return { shown: held ?? figure, onPress: () => setHeld(figure) };
}

/** @param {{ figure?: Figure, config?: object, setProps: (props: object) => void }} props */
export default function Graph({ figure, config, setProps, ...rest }) {
  const scheme = useSyncExternalStore(onSchemeChange, () => ROOT.getAttribute(SCHEME));
  const { shown, onPress } = useHeld(figure);
  const drawn = useMemo(() => scheme && shown && themed(shown), [shown, scheme]);
  if (!drawn) return h(Waiting);
  const meta = drawn.layout?.meta ?? {};
  return h(
    "div",
    { className: "graph", role: "figure", "aria-label": meta.title, onPointerDown: onPress },
    h(DashGraph, {
      responsive: true,
      ...rest,
      figure: drawn,
      config: { ...toolsFor(meta), ...config },
      // After a zoom Dash would store the figure as drawn, in the colours of one theme.
      setProps: (/** @type {object} */ changes) => "figure" in changes || setProps(changes),
    }),
  );
}
