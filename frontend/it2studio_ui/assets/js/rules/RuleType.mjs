// @ts-check
import { offerUndo, throughServer } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine, useMemo, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { kindOf } from "./consequents.mjs";

const TITLES = { mamdani: ["Mamdani", "Zadeh"], sugeno: ["Sugeno", "TSK"] };

/** The two types of rule, as the `data` of a segmented control. */
export const RULE_TYPES = Object.entries(TITLES).map(([value, [title, also]]) => ({
  value,
  label: `${title} (${also})`,
}));

/**
 * With no rules, the type is that which a new rule would have.
 * @param {{ rules: { then: object }[], outputs: { sets?: object[] }[] }} design
 */
function ruleTypeOf({ rules, outputs }) {
  const givesSets = rules.length
    ? rules.flatMap(({ then }) => Object.values(then).map((each) => kindOf(each) === "set"))
    : outputs.map(({ sets }) => Boolean(sets?.length));
  if (givesSets.every(Boolean)) return "mamdani";
  return givesSets.some(Boolean) ? "mixed" : "sugeno";
}

/** Shows whether the rules are Mamdani or Sugeno ones, and converts them either way. */
export default function RuleType() {
  const design = useSession((state) => state.committed);
  const type = useMemo(() => ruleTypeOf(design), [design]);
  const lock = useLock("rules", 0, "then");
  const [wanted, setWanted] = useState(/** @type {string | null} */ (null));

  /** @param {keyof typeof TITLES} to */
  async function convert(to) {
    setWanted(to);
    const label = `Convert to ${TITLES[to][0]} rules`;
    await throughServer("/rule-type", { to }, label).then(offerUndo, notifyError);
    setWanted((now) => (now === to ? null : now));
  }
  return h(Mantine.SegmentedControl, {
    className: "rule-type",
    "aria-label": "Type of the rules",
    fullWidth: true,
    disabled: Boolean(lock),
    title: lock,
    data:
      type === "mixed"
        ? RULE_TYPES.concat(/** @type {any} */ ({ value: type, label: "Mixed", disabled: true }))
        : RULE_TYPES,
    value: wanted ?? type,
    onChange: convert,
  });
}
