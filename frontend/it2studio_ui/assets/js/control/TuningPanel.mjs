import Panel from "../controls/Panel.mjs";
import { counted } from "../core/numbers.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { getState } from "../core/state.mjs";
import Remarks, { problemItems } from "../exchange/Remarks.mjs";
import Locks, { locksOn } from "../jobs/Locks.mjs";
import PastRuns from "../jobs/PastRuns.mjs";
import { fieldsOver, Folded, OPTIMISERS, Pair, setterOf } from "../jobs/settings.mjs";
import TuningResult from "./TuningResult.mjs";

function TuningForm({ design, jobs, settings, setSettings }) {
  const [sending, setSending] = useState({});
  const set = setterOf(setSettings);
  const { choice, number, check } = fieldsOver(settings, set);
  const tuning = design.control.scenarios.filter(({ role }) => role !== "unseen").length;

  async function start() {
    setSending({ busy: true });
    try {
      const chosen = { ...settings, locks: locksOn(design, settings.locks) };
      await jobs.start("/tunings", {
        design,
        design_id: getState().document?.id,
        settings: chosen,
      });
    } catch (error) {
      setSending({ error });
    }
  }
  return h(
    Panel,
    { title: "Tune the controller" },
    h(
      "p",
      { className: "lead-in" },
      `Finds the best type-1 controller for the ${counted(tuning, "tuning scenario")}, then a type-2 one that starts from it. `,
      "The PID and the type-1 get the same budget, and all are then tried in the unseen scenarios.",
    ),
    h(
      "div",
      { className: "row top" },
      choice("criterion", "Cost", [
        ["itae", "Weighted ITAE"],
        ["iae", "Weighted IAE"],
        ["ise", "Weighted ISE"],
      ]),
      number("overshoot", "Overshoot limit (%)", "none", { low: 0 }),
      number("effort", "Effort limit (∫u² dt)", "none", { low: 0 }),
    ),
    check("symmetric", "Keep the sets and rules symmetric, which halves the search", true),
    h(
      Folded,
      { title: "Expert settings" },
      h(
        Pair,
        null,
        number("seconds", "Seconds, at most", "55", { low: 1, high: 3600 }),
        number("generations", "Generations for each step", "200", { low: 1, whole: true }),
        number("seeds", "Number of seeds", "3", { low: 1, high: 20, whole: true }),
        number("seed", "First seed", "0", { low: 0, whole: true }),
        choice("optimiser", "Optimiser", OPTIMISERS),
      ),
      check("gains", "Tune the scaling gains too", true),
      h(Locks, { design, locks: settings.locks, onChange: (locks) => set("locks", locks) }),
    ),
    sending.error && h(Remarks, { items: problemItems(sending.error), role: "alert" }),
    h(Mantine.Button, { className: "on-its-own", loading: sending.busy, onClick: start }, "Tune"),
    h("h3", { className: "small-heading" }, "Past runs"),
    h(PastRuns, { jobs, onShow: jobs.show, advice: "Each tuning that you start is kept here." }),
  );
}

export default function TuningPanel({ rival, setRival, progress, ...props }) {
  const { job, show } = props.jobs;
  return job
    ? h(TuningResult, { key: job.id, job, rival, setRival, progress, onBack: () => show(null) })
    : h(TuningForm, props);
}
