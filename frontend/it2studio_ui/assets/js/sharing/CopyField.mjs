import { h, Mantine, useEffect, useId, useRef, useState } from "../core/react.mjs";

const CONFIRMED_MS = 1500;

/** Text to copy, under a label and a sentence of why. `children` stand beside the button. */
export default function CopyField({ label, why, value, rows = 1, children = null }) {
  const [copied, setCopied] = useState(false);
  const [id, input] = [useId(), useRef(null)];
  useEffect(() => {
    const timer = copied && setTimeout(() => setCopied(false), CONFIRMED_MS);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy() {
    input.current.select();
    // Over plain HTTP, as on a classroom's network, only the old command exists.
    const oldWay = () => document.execCommand("copy");
    setCopied(await (navigator.clipboard?.writeText(value).then(() => true, oldWay) ?? oldWay()));
  }
  const onFocus = (event) => event.target.select();
  const box = { id, ref: input, value, readOnly: true, onFocus };
  return h(
    "div",
    { className: "copy-field" },
    h("label", { htmlFor: id }, label),
    h("p", { className: "why" }, why),
    h(
      "div",
      { className: "row" },
      rows > 1
        ? h(Mantine.Textarea, { ...box, rows, className: "grow", spellCheck: false })
        : h("span", { className: "field grow" }, h("input", box)),
      children,
      h(
        Mantine.Button,
        { variant: "light", w: 76, onClick: copy, title: `Copy: ${label}` },
        copied ? "Copied" : "Copy",
      ),
    ),
  );
}
