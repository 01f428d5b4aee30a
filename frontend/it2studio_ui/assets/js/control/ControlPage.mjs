import { call, patiently } from "../core/api.mjs";
import Boundary from "../core/Boundary.mjs";
import { Children, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { setState, useSession } from "../core/state.mjs";
import { useJobs } from "../jobs/following.mjs";
import RulesPanel from "../rules/RulesPanel.mjs";
import SetsPanel from "../sets/SetsPanel.mjs";
import LoopForm from "./LoopForm.mjs";
import PathPanel from "./PathPanel.mjs";
import PlantChooser from "./PlantChooser.mjs";
import PlantForm from "./PlantForm.mjs";
import ResponsesPanel from "./ResponsesPanel.mjs";
import { controllersFor, useResponsesKeptFresh } from "./responses.mjs";
import ScenarioForm from "./ScenarioForm.mjs";
import TuningPanel from "./TuningPanel.mjs";

/** Tabs over `views`, which maps each title to a function that makes its content. */
function Tabbed({ views, label }) {
  const [shown, setShown] = useState(Object.keys(views)[0]);
  const { Tabs } = Mantine;
  const titles = Object.keys(views);
  return h(
    Tabs,
    { className: "views", value: shown, onChange: setShown },
    h(
      Tabs.List,
      { "aria-label": label },
      titles.map((title) => h(Tabs.Tab, { key: title, value: title }, title)),
    ),
    titles.map((title) =>
      h(
        Tabs.Panel,
        { key: title, value: title },
        title === shown && h(Boundary, null, views[title]()),
      ),
    ),
  );
}

const choose = (scenario) => setState({ scenario });

function Lab({ plants, children }) {
  const [robustness, progress] = Children.toArray(children);
  const design = useSession((state) => state.committed);
  const chosen = useSession((state) => state.scenario);
  const [rival, setRival] = useState(null);
  const [settings, setSettings] = useState({});
  const jobs = useJobs("tune");
  // A loop spends its time near zero error, so the middle set is the one worth dragging first.
  useEffect(() => {
    const { length } = design.inputs[0].sets;
    if (length) setState({ selection: { side: "inputs", variable: 0, set: length >> 1 } });
  }, [design.control.plant.kind]);
  const plant = plants.find(({ kind }) => kind === design.control.plant.kind);
  const scenario = Math.min(chosen, design.control.scenarios.length - 1);
  const t1 = rival?.control.plant.kind === plant.kind ? rival : null;
  const shared = { design, plant, scenario, choose, t1, controllers: controllersFor(design, t1) };
  useResponsesKeptFresh(
    shared.controllers.map(([name]) => name),
    t1,
  );
  useEffect(
    () => setState({ compared: { controllers: shared.controllers, t1 } }),
    [shared.controllers.join(), t1],
  );
  useEffect(() => () => choose(0), []);

  const setUp = {
    Rules: () =>
      h(
        "div",
        { className: "rules-and-path" },
        h(RulesPanel, { fixed: true, inspector: false, settings: "brief" }),
        h(PathPanel, shared),
      ),
    Plant: () => h(PlantForm, { ...shared, plants }),
    Loop: () => h(LoopForm, shared),
    Scenarios: () => h(ScenarioForm, shared),
  };
  const results = {
    Responses: () => h(ResponsesPanel, shared),
    Robustness: () => robustness,
    Tuning: () =>
      h(TuningPanel, { design, jobs, settings, setSettings, rival: t1, setRival, progress }),
  };
  return h(
    "div",
    { className: "full-page control-page" },
    h("h1", { className: "unseen" }, "Control lab"),
    h(Boundary, null, h(SetsPanel, { fixed: true })),
    h(Tabbed, { views: setUp, label: "Set-up" }),
    h(Tabbed, { views: results, label: "Results" }),
  );
}

/** `children` are the reports of robustness and of a job's progress. */
export default function ControlPage({ children }) {
  const hasLoop = useSession(
    ({ committed }) => Boolean(committed.control) && committed.inputs.length <= 2,
  );
  const { reply } = useReply(() => patiently(() => call("GET", "/control/plants")), []);
  if (!reply) return h("div", { className: "empty-state" }, h(Mantine.Loader, { size: "sm" }));
  return h(hasLoop ? Lab : PlantChooser, reply, children);
}
