// @ts-check
import { h, Mantine, useState } from "../core/react.mjs";
import CopyField from "../sharing/CopyField.mjs";
import { frameCode } from "../sharing/EmbedCode.mjs";

/**
 * The HTML that puts one of `lessons` in a course page. With `code`, it leads to that class.
 * @param {{ lessons: { slug: string, title: string }[], code?: string }} props
 */
export default function EmbedLesson({ lessons, code }) {
  const [chosen, setChosen] = useState("");
  const { slug, title } = lessons.find((each) => each.slug === chosen) ?? lessons[0];
  const path = `/embed/learn/${encodeURIComponent(slug)}${code ? `?class=${code}` : ""}`;
  return h(
    "div",
    { className: "stack" },
    lessons.length > 1 &&
      h(Mantine.NativeSelect, {
        label: "Lesson to embed",
        data: lessons.map((each) => ({ value: each.slug, label: each.title })),
        value: slug,
        onChange: (/** @type {any} */ event) => setChosen(event.target.value),
      }),
    h(CopyField, {
      label: "HTML for a course page",
      why: code
        ? "The lesson works in the frame. For you to see their work, students follow its link to your class."
        : "The lesson works in the frame, and nothing is recorded.",
      value: frameCode(path, title, 760),
    }),
  );
}
