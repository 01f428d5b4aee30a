import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import { fieldsOver, Group, Pair } from "../controls/fields.mjs";
import IconButton from "../controls/IconButton.mjs";
import Locked, { LockMark } from "../controls/Locked.mjs";
import Panel from "../controls/Panel.mjs";
import { offerUndo, propose } from "../core/editing.mjs";
import { useLock } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { captionOf, Profile, proposing, valueOf } from "./fields.mjs";

export default function ScenarioForm({ design, plant, scenario: index, choose }) {
  const { scenarios } = design.control;
  const scenario = scenarios[index];
  const lock = useLock("control", "scenarios");
  const set = proposing(["scenarios", index], "Change a scenario");
  const { choice, number, check } = fieldsOver(scenario, set);
  const changes = fieldsOver(
    scenario.plant ?? {},
    proposing(["scenarios", index, "plant"], "Change a scenario"),
  );

  async function add() {
    let count = scenarios.length + 1;
    while (scenarios.some(({ name }) => name === `scenario ${count}`)) count += 1;
    const copy = { ...scenario, name: `scenario ${count}` };
    await propose(["control", "scenarios"], [...scenarios, copy], "Add a scenario");
    choose(scenarios.length);
  }
  async function remove() {
    await propose(["control", "scenarios", index], undefined, "Remove a scenario");
    offerUndo(`Removed the scenario ${scenario.name}.`);
  }
  const profile = (key, caption, usual) =>
    h(Profile, { caption, changes: scenario[key] ?? usual, onCommit: (typed) => set(key, typed) });

  return h(
    Panel,
    { title: "Scenarios", actions: h(LockMark, { reason: lock }, "Locked") },
    h(
      "div",
      { className: "row" },
      h(Choice, {
        label: "Scenario",
        className: "grow",
        value: index,
        options: scenarios.map(({ name }, at) => [at, name]),
        onChoose: choose,
      }),
      h(IconButton, {
        icon: "plus",
        label: "Add a copy of this scenario",
        disabled: Boolean(lock),
        onClick: () => add().catch(notifyError),
      }),
      h(IconButton, {
        icon: "trash",
        label: "Remove this scenario",
        disabled: scenarios.length < 2 || Boolean(lock),
        onClick: () => remove().catch(notifyError),
      }),
    ),
    h(
      "div",
      { key: index, className: "stack" },
      h(
        Locked,
        { reason: lock },
        h(
          Pair,
          null,
          h(Field, {
            caption: "Name",
            value: scenario.name,
            onCommit: (name) => set("name", name),
          }),
          number("duration", "Duration (s)"),
          choice("role", "Role", [
            ["tuning", "For tuning"],
            ["unseen", "Unseen"],
          ]),
          number("weight", "Weight", "1"),
        ),
        h(
          "p",
          { className: "why" },
          "Tuning never sees an unseen scenario, so it shows how a controller copes with surprises.",
        ),
        profile("set_points", "Set point, as time: value; time: value", [[0, 1]]),
        check("ramps", "Ramp between the set points", false),
        profile("loads", "Load on the plant's input, as time: value", []),
        h(
          "div",
          { className: "row top" },
          number("noise", "Sensor noise σ", "0"),
          number("seed", "Its seed", "0"),
          number("delay", "Extra delay (s)", "0"),
        ),
        h(
          Group,
          { title: "Changes to the plant" },
          h(
            Pair,
            null,
            plant.quantities.map((each) =>
              changes.number(each.name, captionOf(each), short(valueOf(design, each))),
            ),
          ),
        ),
      ),
    ),
  );
}
