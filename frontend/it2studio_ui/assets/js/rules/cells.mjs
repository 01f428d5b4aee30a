// What the grid and the list have in common.
import { classColour } from "../classes/colours.mjs";
import { leadingClass } from "../classes/shares.mjs";
import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import { lockedField } from "../controls/Locked.mjs";
import { useLock } from "../core/locks.mjs";
import { short } from "../core/numbers.mjs";
import { own } from "../core/objects.mjs";
import { classes, h } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";
import { setColour } from "../plots/colours.mjs";
import { part } from "../plots/parts.mjs";
import { changeConsequents } from "./changing.mjs";
import { concludedIn } from "./conclusions.mjs";
import { consequentText, namesOf, parseConsequent, setNameOf } from "./consequents.mjs";
import { oppositeRules } from "./mirroring.mjs";
import { groupOfRule, selectedRules, selectRules } from "./selection.mjs";

export const firingText = ([lower, upper]) =>
  lower === upper ? short(upper, 3) : `${short(lower, 3)} to ${short(upper, 3)}`;

/** Solid up to the lower firing, paler up to the upper. */
export function FiringBar({ rule }) {
  // Whole percents are all that the bar can show, and spare quiet rules from being redrawn.
  const percent = (end) => (state) =>
    Math.ceil(100 * (state.inference?.firing[rule]?.[end] ?? 0) - 0.2);
  const [lower, upper] = [useSession(percent(0)), useSession(percent(1))];
  const describe = (event) => {
    const firing = getState().inference?.firing[rule];
    event.currentTarget.title = firing ? `Firing ${firingText(firing)}` : "";
  };
  return h(
    "span",
    { className: "firing-bar", "data-testid": "firing-bar", onPointerEnter: describe },
    h("span", { className: "upper", style: { width: `${upper}%` } }),
    h("span", { className: "lower", style: { width: `${lower}%` } }),
  );
}

function usesHoveredSet({ hover, committed: design }, index) {
  const variable = hover?.side && design[hover.side][hover.variable];
  const terms = design.rules[index]?.[hover?.side === "inputs" ? "if" : "then"];
  return (
    Boolean(variable && terms) &&
    setNameOf(own(terms, variable.name)) === variable.sets?.[hover.set]?.name
  );
}

const isOpposite = (state, rule) =>
  state.aids.mirror && selectedRules(state).includes(oppositeRules(state.committed)[rule]);

/** The props that make a cell or a row light up with its sets, light them, and be selected. */
export function useRuleProps(rule, className) {
  const lit = useSession((state) => usesHoveredSet(state, rule));
  const tone = useSession((state) =>
    selectedRules(state).includes(rule) ? "selected" : isOpposite(state, rule) && "opposite",
  );
  const hover = (value) => () => getState().dragging || setState({ hover: value });
  return {
    className: classes(className, lit && "lit", tone),
    ...part(`rule ${rule + 1}`),
    onPointerEnter: hover(rule < 0 ? null : { rule }),
    onPointerLeave: hover(null),
    onFocus: () => selectRules(groupOfRule(rule), rule),
  };
}

/**
 * The props of a `ConsequentField` that changes `rule` and those selected with it. Among several,
 * the box starts empty, so that typing what it held gives that to the others too.
 */
export function useGroupProps(rule, consequent, output, label) {
  const isOneOfSeveral = useSession((state) => groupOfRule(rule, state).length > 1);
  const onChange = (changed) =>
    changeConsequents(groupOfRule(rule), output, changed, isOneOfSeveral ? undefined : label);
  if (!isOneOfSeveral) return { onChange };
  return {
    onChange,
    exact: "",
    placeholder: consequentText(consequent, 3),
    onKeyDown: ({ key }) => ["Delete", "Backspace"].includes(key) && onChange(undefined),
  };
}

function colourOfTerm(term, { sets = [] }) {
  const [names, shares] = [namesOf(sets), term?.shares];
  const index = shares ? leadingClass(shares, names) : names.indexOf(setNameOf(term));
  return index < 0 ? undefined : (shares ? classColour : setColour)(index);
}

/** A drop-down of a variable's sets and their negations. Choosing `none` gives undefined. */
export function TermChoice({ term, variable, none, onChoose, ...rest }) {
  const terms = [
    ...variable.sets.map(({ name }) => name),
    ...variable.sets.map(({ name }) => ({ not: name })),
  ];
  return h(Choice, {
    className: classes("quiet set-term", term === undefined && "none"),
    style: colourOfTerm(term, variable),
    value: terms.findIndex(
      (other) => setNameOf(other) === setNameOf(term) && typeof other === typeof term,
    ),
    options: [[-1, none], ...terms.map((option, index) => [index, consequentText(option)])],
    onChoose: (index) => onChoose(terms[index]),
    ...rest,
  });
}

const allowedByDesign = new WeakMap();

/** A text that changes when other consequents become valid. Every cell asks, on every change. */
function allowedConsequents(design) {
  if (!allowedByDesign.has(design)) {
    const names = [...design.inputs, ...concludedIn(design).flatMap(({ sets = [] }) => sets)];
    allowedByDesign.set(
      design,
      JSON.stringify([design.inference?.method, names.map(({ name }) => name)]),
    );
  }
  return allowedByDesign.get(design);
}

/** The word before each condition but the first, in a rule that joins them by OR. */
export function OrBefore({ rule, input, inputs }) {
  const asked = inputs.filter(({ name }) => own(rule.if, name) !== undefined);
  return rule.connective === "or" && asked.indexOf(input) > 0 && h("b", { className: "or" }, "or");
}

/** A consequent as text: rounded at rest, and with every digit while it has the focus. */
export function ConsequentField({
  consequent,
  output,
  onChange,
  className = "quiet",
  digits = 4,
  ...rest
}) {
  const allowed = useSession((state) => allowedConsequents(state.committed));
  const lock = useLock("rules", 0, "then");
  const colour = colourOfTerm(consequent, output);
  const isFunction = consequent?.formula ?? consequent?.slopes ?? consequent?.lower;
  return h(
    "span",
    { className: classes("consequent", consequent?.shares && "shares", isFunction && "function") },
    h(Field, {
      className: classes(className, colour && "set-term"),
      style: colour,
      value: consequentText(consequent, digits),
      exact: consequentText(consequent),
      retryOn: allowed,
      wraps: className === "quiet",
      title: consequentText(consequent, 6),
      list: output.sets?.length
        ? `sets-of-output-${namesOf(concludedIn(getState().design)).indexOf(output.name)}`
        : undefined,
      onCommit: (text) => onChange(parseConsequent(text, output, getState().design.inputs)),
      ...rest,
      ...lockedField(lock),
    }),
  );
}
