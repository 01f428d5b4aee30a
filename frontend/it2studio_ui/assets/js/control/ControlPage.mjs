import Dialog from "../controls/Dialog.mjs";
import { call, patiently } from "../core/api.mjs";
import Boundary from "../core/Boundary.mjs";
import { lockOn } from "../core/locks.mjs";
import { Children, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { setState, useSession } from "../core/state.mjs";
import { useDroppedTables } from "../exchange/dropping.mjs";
import ResultBar, { useIsAsWideAs } from "../output/ResultBar.mjs";
import RulesPanel from "../rules/RulesPanel.mjs";
import SetsPanel from "../sets/SetsPanel.mjs";
import ChosenResponse from "./ChosenResponse.mjs";
import LoopForm from "./LoopForm.mjs";
import PathPanel from "./PathPanel.mjs";
import PlantEditor from "./plant/PlantEditor.mjs";
import { useReading } from "./plant/reading.mjs";
import PlantChooser from "./PlantChooser.mjs";
import PlantForm from "./PlantForm.mjs";
import ResponsesPanel from "./ResponsesPanel.mjs";
import { controllersFor, useResponsesKeptFresh } from "./responses.mjs";
import ScenarioForm from "./ScenarioForm.mjs";
import { MOST_INPUTS } from "./suggesting.mjs";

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
const loading = () => h("div", { className: "empty-state" }, h(Mantine.Loader, { size: "sm" }));

function Lab({ plants, reports }) {
  const design = useSession((state) => state.committed);
  const chosen = useSession((state) => state.scenario);
  const rival = useSession((state) => state.rival);
  // While the plant's editor is open: { file }, with the step test that was dropped, if one was.
  const [editing, setEditing] = useState(null);
  // The scenario that is zoomed: { name, range, magnification }.
  const [zoom, setZoom] = useState(null);
  useDroppedTables((file) => setEditing({ file }));
  // A loop spends its time near zero error, so the middle set is the one worth dragging first.
  const variable = useSession(({ locks }) =>
    Math.max(
      design.inputs.findIndex((_, index) => !lockOn(["inputs", index], locks)),
      0,
    ),
  );
  useEffect(() => {
    const { length } = design.inputs[variable].sets;
    if (length) setState({ selection: { side: "inputs", variable, set: length >> 1 } });
  }, [variable]);
  useEffect(() => () => setState({ scenario: 0, rival: null }), []);
  const reading = useReading({ plant: design.control.plant });
  // The kind's captions serve until the plant itself is read, so the responses need not wait.
  const plant = reading.last ?? plants.find(({ kind }) => kind === design.control.plant.kind);
  const scenario = Math.min(chosen, design.control.scenarios.length - 1);
  const t1 = rival?.control.plant.kind === design.control.plant.kind ? rival : null;
  const controllers = controllersFor(design, t1);
  const shared = { design, plant, scenario, choose, t1, controllers };
  useResponsesKeptFresh(
    controllers.map(([name]) => name),
    t1,
    zoom?.magnification ?? 1,
  );
  useEffect(() => setState({ compared: { controllers, t1 } }), [controllers.join(), t1]);
  useEffect(() => setZoom(null), [design.control.scenarios.map((each) => each.duration).join()]);

  const setUp = {
    Rules: () =>
      h(
        "div",
        { className: "rules-and-path" },
        h(RulesPanel, { fixed: true, inspector: false, settings: "brief" }),
        h(PathPanel, shared),
      ),
    Plant: () => h(PlantForm, { ...shared, onEdit: () => setEditing({}) }),
    Loop: () => h(LoopForm, shared),
    Scenarios: () => h(ScenarioForm, shared),
  };
  const results = {
    Responses: () => h(ResponsesPanel, { ...shared, zoom, setZoom, exports: reports.exports }),
    Margins: () => reports.margins,
    Robustness: () => reports.robustness,
    Tuning: () => reports.tuning,
    Lookup: () => reports.lookup,
  };
  const isWide = useIsAsWideAs(1200);
  const close = () => setEditing(null);
  const editor = { plants, identification: reports.identification, onDone: close, ...editing };
  return h(
    "div",
    { className: "full-page control-page" },
    h("h1", { className: "unseen" }, "Control lab"),
    h(
      ResultBar,
      { shown: !isWide, result: h(Boundary, null, h(ChosenResponse, shared)) },
      h(Boundary, null, h(SetsPanel, { fixed: true })),
    ),
    h(Tabbed, { views: setUp, label: "Set-up" }),
    h(Tabbed, { views: results, label: "Results" }),
    editing &&
      h(
        Dialog,
        { title: "The plant", width: 1080, onClose: close },
        reading.reply ? h(PlantEditor, { ...editor, own: reading.reply }) : loading(),
      ),
  );
}

/** `children` are the reports that Python draws, and `names` says which is which. */
export default function ControlPage({ names, children }) {
  const hasLoop = useSession(
    ({ committed }) => Boolean(committed.control) && committed.inputs.length <= MOST_INPUTS,
  );
  const opening = useSession((state) => state.opening);
  const { reply } = useReply(() => patiently(() => call("GET", "/control/plants")), []);
  if (!reply) return loading();
  const reports = Object.fromEntries(
    Children.toArray(children).map((each, at) => [names[at], each]),
  );
  return h(hasLoop ? Lab : PlantChooser, { key: opening, plants: reply.plants, reports });
}
