import { h } from "../core/react.mjs";
import { partName } from "../plots/parts.mjs";

const unbroken = (text) => text.replaceAll(" °C", "\u00a0°C");

function inline(text) {
  return text.split(/(\*\*.+?\*\*|\[\[[^\]]+\]\])/s).map((part, key) => {
    if (key % 2 === 0) return unbroken(part);
    const inside = part.slice(2, -2);
    if (part.startsWith("**")) return h("strong", { key }, inside);
    const [words, term = words] = inside.split("|");
    const link = term.startsWith("#") && { "data-link": partName(term.slice(1)) };
    const marks = { "data-term": link ? words : term, ...link };
    return h("span", { key, ...marks, tabIndex: 0 }, unbroken(words));
  });
}

/** Paragraphs with **emphasis**, [[glossary terms]] and [[links|#part]]. The rest is plain text. */
export default function Prose({ text }) {
  return text.split(/\n\s*\n/).map((paragraph, key) => h("p", { key }, inline(paragraph)));
}
