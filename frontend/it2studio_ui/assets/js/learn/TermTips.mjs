import { clamp } from "../core/numbers.mjs";
import { h, useEffect, useState } from "../core/react.mjs";
import { termFor } from "./glossary.mjs";

// Any label in the studio that is a glossary term explains itself, with no mark-up of its own.
const LABELS = "label, h2, h4, th, dt, legend, .caption";
const CONTROLS = "select, input";
const DELAY_MS = 600;
const WIDTH = 300;
const ID = "term-tip";

/** The words that might be a term, most particular first. */
function wordsOf(element) {
  if (element.dataset.term) return [element.dataset.term];
  if (!element.matches(CONTROLS)) return [element.textContent];
  return [element.labels?.[0], element.selectedOptions?.[0]]
    .filter(Boolean)
    .map((part) => part.textContent)
    .toReversed();
}

function placeBeside(element) {
  const { left, top, bottom } = element.getBoundingClientRect();
  const upright = top > 130 ? { bottom: innerHeight - top + 6 } : { top: bottom + 6 };
  return { left: clamp(left, 8, innerWidth - WIDTH - 8), maxWidth: WIDTH, ...upright };
}

/** Explains the term under the pointer or with the focus, on every page. */
export default function TermTips() {
  const [tip, setTip] = useState(null);

  useEffect(() => {
    let timer, pointed;
    function hide() {
      clearTimeout(timer);
      pointed = null;
      setTip(null);
    }
    async function show(element) {
      const entry = await termFor(wordsOf(element));
      if (entry && pointed === element && element.isConnected) setTip({ element, entry });
    }
    function point({ type, target }) {
      if (target.closest?.(`#${ID}`)) return;
      const element = target.closest?.(`[data-term], ${LABELS}, ${CONTROLS}`);
      const isMarked = Boolean(element?.dataset.term);
      if (element && element === pointed) return;
      hide();
      // A click into a field is not a question about its name.
      if (!element || (type === "focusin" && !isMarked && element.matches(":hover"))) return;
      pointed = element;
      timer = setTimeout(() => show(element), isMarked ? 0 : DELAY_MS);
    }
    const listeners = {
      pointerover: point,
      focusin: point,
      focusout: hide,
      input: hide,
      pointerdown: ({ target }) => target.dataset?.term || hide(),
      keydown: ({ key }) => key === "Escape" && hide(),
      scroll: () => setTip((shown) => shown && { ...shown }),
    };
    const listening = new AbortController();
    for (const [name, listener] of Object.entries(listeners))
      addEventListener(name, listener, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);

  useEffect(() => {
    if (!tip || tip.element.hasAttribute("aria-describedby")) return undefined;
    tip.element.setAttribute("aria-describedby", ID);
    return () => tip.element.removeAttribute("aria-describedby");
  }, [tip?.element]);

  if (!tip?.element.isConnected) return null;
  return h(
    "div",
    { id: ID, role: "tooltip", className: "term-tip", style: placeBeside(tip.element) },
    h("strong", null, tip.entry.term),
    tip.entry.meaning,
  );
}
