// What differs between two versions of a design, in words. Parts are matched by name, so both
// must have the same names for the same parts.
import { short } from "../core/numbers.mjs";
import { canonical, own } from "../core/objects.mjs";

const isObject = (value) => value && typeof value === "object" && !Array.isArray(value);
const differ = (a, b) => canonical(a) !== canonical(b);
const spaced = (key) => key.replaceAll("_", " ");

function shown(value) {
  if (value === undefined) return "not set";
  if (typeof value === "number") return short(value, 6);
  if (Array.isArray(value)) return `[${value.map(shown).join(", ")}]`;
  if (!isObject(value)) return String(value);
  return Object.entries(value)
    .map(([key, part]) => `${key} ${shown(part)}`)
    .join(", ");
}

function fieldChanges(subject, before = {}, after = {}, skipped = []) {
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .filter((key) => !skipped.includes(key) && differ(own(before, key), own(after, key)))
    .map((key) => ({
      subject: `${subject}: ${spaced(key)}`,
      before: shown(own(before, key)),
      after: shown(own(after, key)),
    }));
}

/** [before, after] pairs, either of which may be missing. Equal keys pair up in order. */
export function paired(befores = [], afters = [], keyOf = ({ name }) => name) {
  const left = new Map();
  for (const item of befores) left.set(keyOf(item), [...(left.get(keyOf(item)) ?? []), item]);
  const pairs = afters.map((item) => [left.get(keyOf(item))?.shift(), item]);
  return [...pairs, ...[...left.values()].flat().map((item) => [item, undefined])];
}

function pairChanges(pairs, subjectOf, compare) {
  return pairs.flatMap(([before, after]) => {
    const subject = subjectOf(after ?? before);
    if (before && after) return compare(subject, before, after);
    return { subject, before: before ? "present" : "absent", after: after ? "added" : "removed" };
  });
}

function variableChanges(subject, before, after) {
  const setSubject = ({ name }) => `${subject}, set ${name}`;
  return [
    ...fieldChanges(subject, before, after, after.categories ? ["sets", "range"] : ["sets"]),
    ...pairChanges(paired(before.sets, after.sets), setSubject, fieldChanges),
  ];
}

function ruleSubject(rule) {
  const terms = Object.entries(rule.if).map(([input, term]) => `${input} is ${shown(term)}`);
  return `If ${terms.join(` ${rule.connective ?? "and"} `) || "anything"}`;
}

const ruleChanges = (subject, before, after) => [
  ...fieldChanges(subject, before.then, after.then),
  ...fieldChanges(subject, before, after, ["if", "then"]),
];

/** One of the renames of POST /renames, as a change. */
export function renameChange({ kind, variable, before, after }) {
  const owner = variable === null ? "" : ` of ${variable}`;
  return { subject: `Renamed ${kind}${owner}`, before, after };
}

/** A list of { subject, before, after }, all of them text. */
export function changesBetween(before, after) {
  const variables = (side, noun) =>
    pairChanges(
      paired(before[side], after[side]),
      ({ name }) => `${noun} ${name}`,
      variableChanges,
    );
  const rules = paired(before.rules, after.rules, (rule) => canonical(rule.if));
  return [
    ...fieldChanges("Design", before, after, [
      "inputs",
      "outputs",
      "rules",
      "inference",
      "control",
      "data",
    ]),
    ...variables("inputs", "Input"),
    ...variables("outputs", "Output"),
    ...pairChanges(rules, ruleSubject, ruleChanges),
    ...fieldChanges("Inference", before.inference, after.inference),
    ...fieldChanges("Data fitted to", { rows: before.data?.rows }, { rows: after.data?.rows }),
    ...fieldChanges("Control", before.control, after.control),
  ];
}
