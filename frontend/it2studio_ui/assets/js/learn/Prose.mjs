import { h } from "../core/react.mjs";

function inline(text) {
  return text.split(/(\*\*.+?\*\*|\[\[[^\]]+\]\])/s).map((part, key) => {
    if (key % 2 === 0) return part.replaceAll(" °C", "\u00a0°C");
    const inside = part.slice(2, -2);
    if (part.startsWith("**")) return h("strong", { key }, inside);
    const [words, term = words] = inside.split("|");
    return h("span", { key, "data-term": term, tabIndex: 0 }, words);
  });
}

/** Paragraphs with **emphasis** and [[glossary terms]]. Everything else stays plain text. */
export default function Prose({ text }) {
  return text.split(/\n\s*\n/).map((paragraph, key) => h("p", { key }, inline(paragraph)));
}
