// Where the user is in a design (point, view, selection), kept valid as the design changes.
import { carriedCategory, numberFor } from "../categories/values.mjs";
import { fineStep, roundTo, span } from "./numbers.mjs";
import { own, same } from "./objects.mjs";

// Off centre, where symmetric designs have something to show. The first two give the worked
// example its point.
const START = [0.4, 0.35, 0.6, 0.55];

function startValue({ inputs, data }, index) {
  const { name, range, categories } = inputs[index];
  const typical = own(data?.typical ?? {}, name);
  if (typical !== undefined) return numberFor(inputs[index], typical);
  if (categories) return 0;
  return roundTo(range[0] + START[index % START.length] * span(range), fineStep(range));
}

function carriedPoint(design, before, point) {
  const renamed = before?.inputs.length === design.inputs.length;
  return design.inputs.map((input, index) => {
    const from = renamed ? index : before?.inputs.findIndex(({ name }) => name === input.name);
    if (!Number.isFinite(point[from])) return startValue(design, index);
    if (input.categories) return carriedCategory(before.inputs[from], input, point[from]);
    const { range } = before.inputs[from];
    if (same(range, input.range)) return point[from];
    const share = (point[from] - range[0]) / span(range);
    return roundTo(input.range[0] + share * span(input.range), fineStep(input.range));
  });
}

/** The first two inputs, but those without sets come last: a map over them may be flat. */
export function usualAxes({ inputs }) {
  const isBare = (index) => Number(!inputs[index].sets?.length);
  const [across = 0, up = 1] = [...inputs.keys()].sort((a, b) => isBare(a) - isBare(b));
  return [across, up];
}

function validView(design, view) {
  const count = design.inputs.length;
  const fits = view.axes.every((axis) => axis < count);
  return {
    ...view,
    mode: count < 2 ? "slice" : view.mode,
    axes: fits ? view.axes : usualAxes(design),
    output: view.output < design.outputs.length ? view.output : 0,
  };
}

function validSelection(design, before, selection) {
  // Sets of categories have no handles, and are never selected.
  const shaped = (variable) => (variable?.categories ? 0 : variable?.sets?.length);
  const count = (of) => selection && shaped(of?.[selection.side][selection.variable]);
  if (count(design) > 0) {
    const { side, variable, set } = selection;
    // After a removal the indices stand for other sets, but the variable is still being edited.
    if (count(design) === count(before) && set < count(design)) return selection;
    return { side, variable, set: Math.min(set, count(design) - 1) };
  }
  const variable = design.inputs.findIndex(shaped);
  return variable < 0 ? null : { side: "inputs", variable, set: 0 };
}

/** The selection, where an edit made elsewhere may have moved what it stands for. */
export function selectionByName(design, state) {
  const { design: before, selection, rule, ruleGroup } = state;
  const placeOf = (items, old, field) => items?.findIndex((item) => same(item[field], old[field]));
  function ruleNow(index) {
    const old = before.rules[index];
    if (same(design.rules[index]?.if, old.if)) return index;
    const place = placeOf(design.rules, old, "if");
    // A rename changes the conditions, and leaves the rule where it was.
    return place >= 0 ? place : design.rules.length === before.rules.length ? index : null;
  }
  const moved = {
    rule: rule === null ? null : ruleNow(rule),
    ruleGroup: ruleGroup.every((index) => ruleNow(index) === index) ? ruleGroup : [],
  };
  const old = selection && before[selection.side][selection.variable];
  const variable = old ? placeOf(design[selection.side], old, "name") : -1;
  const now = design[selection?.side]?.[variable];
  const set = now && !now.categories ? placeOf(now.sets, old.sets[selection.set], "name") : -1;
  const hasMoved = set >= 0 && (variable !== selection.variable || set !== selection.set);
  return hasMoved ? { ...moved, selection: { side: selection.side, variable, set } } : moved;
}

/** The parts of the state that must follow when `design` replaces `state.design`. */
export function cursorFor(design, state) {
  const kept = (now, before) => (same(now, before) ? before : now);
  return {
    point: kept(carriedPoint(design, state.design, state.point), state.point),
    view: kept(validView(design, state.view), state.view),
    selection: validSelection(design, state.design, state.selection),
    rule: state.rule !== null && state.rule < design.rules.length ? state.rule : null,
    ruleGroup: (design.rules.length === state.design?.rules.length && state.ruleGroup) || [],
  };
}
