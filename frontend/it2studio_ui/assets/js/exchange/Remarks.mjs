import { h } from "../core/react.mjs";

/** A list of [label, tone, text, place?]. The tone is "plain", "warning" or "danger". */
export default function Remarks({ items, ...rest }) {
  if (!items.length) return null;
  return h(
    "ul",
    { className: "remarks", ...rest },
    items.map(([label, tone, text, place], index) =>
      h(
        "li",
        { key: index },
        h("span", { className: `remark-label ${tone}` }, label),
        h("span", null, text, place && h("span", { className: "why" }, ` (${place})`)),
      ),
    ),
  );
}

/** Every problem of a refusal, as items for Remarks. */
export function problemItems(error) {
  const problems = error.body?.problems?.length ? error.body.problems : [error];
  return problems.map(({ message, path }) => ["Problem", "danger", message, path]);
}
