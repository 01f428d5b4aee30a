// @ts-check
import { clamp } from "../../core/numbers.mjs";
import { classes, h, useLayoutEffect, useMemo, useRef } from "../../core/react.mjs";

// Long formulas shrink this far to fit, and then scroll.
const SMALLEST_SCALE = 0.7;

/** @type {(node: Node) => unknown} */
function built(node) {
  if (!(node instanceof Element)) return node.textContent;
  const attributes = Object.fromEntries(
    [...node.attributes].map(({ name, value }) => [name, value]),
  );
  return h(node.localName, attributes, ...[...node.childNodes].map(built));
}

/**
 * A plant's formulas, from the MathML of POST /control/plant. The browser sets them itself.
 * @param {{ mathml?: string, stale?: boolean }} props
 */
export default function Typeset({ mathml, stale }) {
  const math = useMemo(
    () => mathml && built(new DOMParser().parseFromString(mathml, "text/xml").documentElement),
    [mathml],
  );
  const frame = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const content = /** @type {MathMLElement | null | undefined} */ (frame.current?.firstChild);
    if (!frame.current || !content) return;
    content.style.fontSize = "";
    const scale = (0.92 * frame.current.clientWidth) / content.scrollWidth;
    content.style.fontSize = `${clamp(scale, SMALLEST_SCALE, 1)}em`;
  }, [math]);
  const named = { ref: frame, role: "group", "aria-label": "The plant, typeset", tabIndex: 0 };
  return h("div", { className: classes("typeset scrolls", stale && "stale"), ...named }, math);
}
