import { offerUndo } from "../core/editing.mjs";
import { notifyRefusal } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { own, same } from "../core/objects.mjs";
import {
  classes,
  Fragment,
  h,
  Mantine,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { committed, proposeRules } from "./changing.mjs";
import { concludedIn } from "./conclusions.mjs";
import { useListLayout } from "./listLayout.mjs";
import { cellsOf, pastedRules } from "./pasting.mjs";
import RuleRow from "./RuleRow.mjs";
import { between, selectRules, toggleRule } from "./selection.mjs";

// More rules than this are shown strongest first, a page at a time.
const MOST_UNPAGED = 50;
const PAGE = 25;

/** A pasted rule replaces the first one with the same antecedents, or joins the end. */
async function pasteRules(block) {
  const design = committed();
  const key = (rule) =>
    JSON.stringify([rule.connective === "or", design.inputs.map(({ name }) => own(rule.if, name))]);
  const places = new Map(design.rules.map((rule, index) => [key(rule), index]).toReversed());
  const rules = [...design.rules];
  const pasted = pastedRules(design, block);
  for (const rule of pasted) {
    rules[places.get(key(rule)) ?? rules.length] = rule;
    places.delete(key(rule));
  }
  await proposeRules({ ...design, rules });
  const added = rules.length - design.rules.length;
  offerUndo(
    `Pasted ${counted(pasted.length, "rule")}: ${added} new, ${pasted.length - added} replaced.`,
  );
}

function paste(event) {
  const block = cellsOf(event.clipboardData.getData("text"));
  if (block.flat().length < 2) return;
  event.preventDefault();
  pasteRules(block).catch(notifyRefusal);
}

/** The variables as far as rules care, unchanged while only their sets' numbers change. */
function useNames(variables) {
  const names = variables.map(({ name, isTarget, sets = [] }) => ({
    name,
    isTarget,
    sets: sets.map((set) => ({ name: set.name })),
  }));
  const kept = useRef(names);
  if (!same(kept.current, names)) kept.current = names;
  return kept.current;
}

/** Rule indices, strongest first if asked. The order holds still during a drag. */
function useOrder(count, byStrength) {
  const firing = useSession((state) =>
    byStrength && !state.dragging ? state.inference?.firing : null,
  );
  const last = useRef(null);
  last.current = firing ?? last.current;
  return useMemo(() => {
    const indices = Array.from({ length: count }, (_, index) => index);
    const strength = (index) => last.current?.[index]?.[1] ?? 0;
    return byStrength ? indices.sort((a, b) => strength(b) - strength(a)) : indices;
  }, [count, byStrength, last.current]);
}

/** Every rule as a row, a page at a time. */
export default function RuleList() {
  const design = useSession((state) => state.committed);
  const selected = useSession((state) => state.rule);
  const [inputs, outputs] = [useNames(design.inputs), useNames(concludedIn(design))];
  const [byStrength, setByStrength] = useState(design.rules.length > MOST_UNPAGED);
  const order = useOrder(design.rules.length, byStrength);
  const perPage = order.length > MOST_UNPAGED ? PAGE : MOST_UNPAGED;
  const pages = Math.ceil(order.length / perPage);
  const [wantedPage, setPage] = useState(1);
  const page = Math.min(wantedPage, Math.max(pages, 1));
  const table = useRef(null);
  const { hasColumns, isWide } = useListLayout(table, inputs);

  useEffect(() => {
    if (selected !== null) setPage(Math.floor(order.indexOf(selected) / perPage) + 1);
  }, [selected]);
  useEffect(() => {
    table.current.querySelector(`[data-rule="${selected}"]`)?.scrollIntoView({ block: "nearest" });
  }, [selected, page]);

  function press(event) {
    const rule = Number(event.target.closest("tr").dataset.rule);
    const from = order.indexOf(getState().rule);
    const toggles = event.ctrlKey || event.metaKey;
    if (toggles || (event.shiftKey && from >= 0 && rule !== getState().rule)) {
      event.preventDefault();
      event.stopPropagation();
      if (toggles) toggleRule(rule);
      else selectRules(between(order, from, order.indexOf(rule)));
    } else if (!event.target.closest(".rule-picker")) selectRules([rule]);
  }
  const heading =
    (word) =>
    ({ name }, index) =>
      h(
        "th",
        { key: name, scope: "col", title: name },
        h(
          "span",
          { className: "heading" },
          index === 0 && h("span", { className: "aside" }, word),
          " ",
          name,
        ),
      );
  const sorter = h(
    "button",
    {
      type: "button",
      className: "sorter",
      "aria-pressed": byStrength,
      title: "Put the strongest rules first",
      onClick: () => setByStrength(!byStrength),
    },
    byStrength ? "Firing ↓" : "Firing",
  );
  return h(
    Fragment,
    null,
    h(
      "div",
      { className: classes("rule-list scrolls", isWide && "wide"), onPaste: paste },
      h(
        "table",
        { ref: table, "aria-label": "Rules" },
        h(
          "thead",
          null,
          h(
            "tr",
            null,
            h(
              "th",
              { scope: "col" },
              h(
                "button",
                {
                  type: "button",
                  className: "sorter",
                  title: "Select all the rules",
                  onClick: () => selectRules(order),
                },
                "#",
              ),
            ),
            (hasColumns ? inputs : [{ name: "" }]).map(heading("if")),
            outputs.map(heading("then")),
            h("th", { scope: "col", className: "firing" }, sorter),
          ),
        ),
        h(
          "tbody",
          { onMouseDownCapture: press },
          order
            .slice((page - 1) * perPage, page * perPage)
            .map((index) =>
              h(RuleRow, {
                key: index,
                index,
                rule: design.rules[index],
                inputs,
                outputs,
                hasColumns,
              }),
            ),
        ),
      ),
    ),
    pages > 1 &&
      h(Mantine.Pagination, {
        className: "rule-pages",
        size: "sm",
        total: pages,
        value: page,
        onChange: setPage,
        getControlProps: (control) => ({ "aria-label": `${control} page` }),
      }),
  );
}
