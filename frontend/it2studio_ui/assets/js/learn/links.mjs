// @ts-check
// Links a lesson's words, marked `data-link`, with the parts of its panels, marked `data-part`.
// It sets only attributes that React leaves alone, so no picture is drawn again for a hover.
import { namePlotlyParts } from "./plotlyParts.mjs";

/** @typedef {HTMLElement | SVGElement} Marked */

/** @type {(root: Element, selector: string) => Marked[]} */
const all = (root, selector) => /** @type {Marked[]} */ ([...root.querySelectorAll(selector)]);
/** @type {(root: Element, name?: string) => Marked[]} */
const partsNamed = (root, name = "") => all(root, `[data-part~="${CSS.escape(name)}"]`);
/** @type {(target: EventTarget?) => Marked?} */
const wordsAt = (target) => /** @type {Element} */ (target)?.closest?.("[data-drawn]") ?? null;

/** Words take the colour and the kind of line that their parts share. @param {Element} lesson */
function dressWords(lesson) {
  for (const words of all(lesson, "[data-link]")) {
    const styles = partsNamed(lesson, words.dataset.link).map((part) => getComputedStyle(part));
    words.toggleAttribute("data-drawn", styles.length > 0);
    for (const key of ["--set", "--mark"]) {
      // A table's row, which has no colour, has no say either.
      const values = new Set(styles.map((style) => style.getPropertyValue(key)).filter(Boolean));
      words.style.setProperty(key, values.size === 1 ? [...values][0] : "");
    }
  }
}

/**
 * Lights `lit`. With `recede`, every part that neither holds one of them nor lies in one fades.
 * @type {(lesson: Element, lit: Marked[], recede?: boolean) => void}
 */
function light(lesson, lit, recede = false) {
  for (const element of all(lesson, "[data-light]")) delete element.dataset.light;
  for (const element of lit) element.dataset.light = "on";
  if (!recede) return;
  for (const element of all(lesson, "[data-part]")) {
    if (!element.closest("[data-light]") && !lit.some((each) => element.contains(each)))
      element.dataset.light = "off";
  }
}

/**
 * Keeps the words and the parts within `lesson` linked. Returns the way to stop.
 * @param {Element} lesson
 */
export function linkWords(lesson) {
  /** @type {Marked?} */
  let active = null;
  const wordsFor = (/** @type {string[]} */ names) =>
    all(lesson, "[data-drawn]").filter(({ dataset }) => names.includes(dataset.link ?? ""));

  function activate(/** @type {Marked?} */ words) {
    active = words;
    light(lesson, words ? [words, ...partsNamed(lesson, words.dataset.link)] : [], Boolean(words));
  }
  function pointAt(/** @type {PointerEvent} */ { target, buttons, clientX, clientY }) {
    if (buttons || /** @type {Element} */ (target).closest(".js-plotly-plot")) return;
    const words = wordsAt(target);
    if (words) return words === active || activate(words);
    // A part often lies under an unseen ground that takes presses.
    const linked = document.elementsFromPoint(clientX, clientY).map((element) => {
      const names = [];
      for (let at = element; at !== lesson && at.parentElement; at = at.parentElement)
        names.push(...(at.getAttribute("data-part")?.split(" ") ?? []));
      return wordsFor(names);
    });
    active = null;
    return light(lesson, linked.find((found) => found.length) ?? []);
  }
  /** Where the picture stands under the text, a tap brings its part into view. */
  function reveal(/** @type {Event} */ { target }) {
    const words = wordsAt(target);
    if (!words) return;
    activate(words);
    partsNamed(lesson, words.dataset.link)[0]?.scrollIntoView({ block: "nearest" });
  }

  let frame = 0;
  function refresh() {
    frame = 0;
    namePlotlyParts(lesson, (names) => light(lesson, wordsFor(names)));
    dressWords(lesson);
    if (active) activate(active.isConnected ? active : null);
  }
  const observer = new MutationObserver(() => (frame ||= requestAnimationFrame(refresh)));
  observer.observe(lesson, { childList: true, subtree: true, attributeFilter: ["data-link"] });
  observer.observe(document.documentElement, { attributeFilter: ["data-mantine-color-scheme"] });
  refresh();

  /** @type {Record<string, (event: any) => unknown>} */
  const listeners = {
    pointermove: pointAt,
    pointerleave: ({ pointerType }) => pointerType === "touch" || activate(null),
    click: reveal,
    focusin: ({ target }) => activate(wordsAt(target)),
    focusout: () => activate(null),
    keydown: ({ key }) => key === "Escape" && activate(null),
  };
  const listening = new AbortController();
  for (const [name, listener] of Object.entries(listeners))
    lesson.addEventListener(name, listener, { signal: listening.signal });
  return () => {
    listening.abort();
    observer.disconnect();
    cancelAnimationFrame(frame);
  };
}
