import { h, Mantine } from "../core/react.mjs";

const MOST_RULES_LISTED = 50;

/** [title, path, [name, path] of each member] for each variable with sets, and for the rules. */
function groupsOf(design) {
  const variables = ["inputs", "outputs"].flatMap((side) =>
    design[side].map(({ name, sets = [] }, variable) => {
      const path = `${side}[${variable}]`;
      return [name, path, sets.map((set, index) => [set.name, `${path}.sets[${index}]`])];
    }),
  );
  const listed = design.rules.length <= MOST_RULES_LISTED ? design.rules : [];
  const rules = listed.map((_, index) => [String(index + 1), `rules[${index}]`]);
  return [...variables.filter(([, , sets]) => sets.length), ["Rules", "rules", rules]];
}

/** Those of `locks` that still name a part of the design. */
export function locksOn(design, locks = []) {
  const known = groupsOf(design).flatMap(([, path, members]) => [
    path,
    ...members.map(([, p]) => p),
  ]);
  return locks.filter((lock) => known.includes(lock));
}

/** Chooses the sets and rules that tuning must not move. */
export default function Locks({ design, locks = [], onChange }) {
  const toggle = (path) =>
    onChange(locks.includes(path) ? locks.filter((lock) => lock !== path) : [...locks, path]);
  function group([title, whole, members]) {
    const all = locks.includes(whole);
    const chip = ([name, path]) =>
      h(
        "button",
        {
          key: path,
          type: "button",
          className: "chip",
          disabled: all,
          "aria-pressed": all || locks.includes(path),
          "aria-label": `Lock ${title} ${name}`,
          onClick: () => toggle(path),
        },
        name,
      );
    return h(
      "div",
      { key: whole, className: "chips" },
      h(Mantine.Checkbox, {
        size: "xs",
        label: title,
        checked: all,
        onChange: () => toggle(whole),
      }),
      members.map(chip),
    );
  }
  return h(
    "fieldset",
    { className: "group" },
    h("legend", null, "Lock what must not move"),
    groupsOf(design).map(group),
  );
}
