import EmptyState from "../controls/EmptyState.mjs";
import { call } from "../core/api.mjs";
import { counted } from "../core/numbers.mjs";
import { canonical } from "../core/objects.mjs";
import { h, useMemo } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { changesBetween, paired, renameChange } from "./changes.mjs";
import SetsOverlay from "./SetsOverlay.mjs";
import SurfaceDifference from "./SurfaceDifference.mjs";

const MOST_LISTED = 100;

function ChangeTable({ changes }) {
  const row = (cell, texts, key) =>
    h(
      "tr",
      { key },
      texts.map((text, at) => h(cell, { key: at }, text)),
    );
  const hidden = changes.length - MOST_LISTED;
  return h(
    "table",
    { className: "changes" },
    hidden > 0 && h("caption", null, `and ${counted(hidden, "more change")}`),
    h("thead", null, row("th", ["What changed", "Then", "Now"])),
    h(
      "tbody",
      null,
      changes
        .slice(0, MOST_LISTED)
        .map(({ subject, before, after }, at) => row("td", [subject, before, after], at)),
    ),
  );
}

function Changes({ before, after, renames }) {
  const changes = useMemo(
    () => [...renames.map(renameChange), ...changesBetween(before, after)],
    [before, after, renames],
  );
  if (!changes.length)
    return h(EmptyState, {
      title: "The same as now",
      advice: "Each edit adds a revision. Choose an earlier one to see what has changed since.",
    });
  const reshaped = ["inputs", "outputs"]
    .flatMap((side) => paired(before[side], after[side]))
    .filter((pair) => pair.every((variable) => variable && !variable.categories))
    .filter(([then, now]) => canonical(then.sets) !== canonical(now.sets));
  return h(
    "div",
    { className: "column" },
    h(
      "div",
      { className: "difference-plots" },
      h(
        "div",
        { className: "stack" },
        h(
          "p",
          { className: "why" },
          reshaped.length ? "The sets now, and dashed as they were." : "No set has changed shape.",
        ),
        reshaped.map(([then, now], key) => h(SetsOverlay, { key, before: then, after: now })),
      ),
      h("div", { className: "stack" }, h(SurfaceDifference, { before, after })),
    ),
    h(ChangeTable, { changes }),
  );
}

/** Without the server's word on renames, each shows as one part removed and another added. */
async function withRenames(before, after) {
  const found = await call("POST", "/renames", { before, after }).catch(() => null);
  return found?.renames.length ? { ...found, after } : { before, after, renames: [] };
}

export default function Difference({ before, after }) {
  const { reply } = useReply(() => withRenames(before, after), [before, after]);
  return reply ? h(Changes, reply) : null;
}
