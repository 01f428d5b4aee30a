// @ts-check
import { h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { absolute } from "../saving/links.mjs";
import CopyField from "./CopyField.mjs";
import { PANELS, panelsIn, TITLES } from "./parts.mjs";

/** @param {string} text */
const asAttribute = (text) =>
  text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;");

/** @type {(path: string, name: string, height: number) => string} */
export function frameCode(path, name, height) {
  const [address, title] = [absolute(path), `${name} · IT2 Studio`].map(asAttribute);
  return `<iframe src="${address}" title="${title}" width="100%" height="${height}" style="border:0"></iframe>`;
}

/**
 * The HTML of an embed, and the choice of its parts. `pin` is the pinned link's query.
 * @param {{ id: string, pin: string }} props
 */
export default function EmbedCode({ id, pin }) {
  const name = useSession((state) => state.committed.name);
  const [parts, setParts] = useState(PANELS);
  const choice = (/** @type {string[]} */ [value, label]) =>
    h(Mantine.Checkbox, {
      key: value,
      value,
      label,
      size: "xs",
      disabled: panelsIn(parts.filter((part) => part !== value)).length === 0,
    });
  return h(
    "div",
    { className: "stack" },
    h(CopyField, {
      label: "Embed",
      why: "HTML for a course page, at any size. Readers can drag everything, and change nothing of yours.",
      value: frameCode(`/embed/${id}${pin}&parts=${parts}`, name, 560),
    }),
    h(
      Mantine.Checkbox.Group,
      { value: parts, onChange: setParts },
      h(
        "div",
        { className: "row wraps embed-parts", role: "group", "aria-label": "Parts to show" },
        h("span", { className: "why" }, "With the result, show"),
        Object.entries(TITLES).map(choice),
      ),
    ),
  );
}
