import Choice from "../controls/Choice.mjs";
import Field from "../controls/Field.mjs";
import Panel from "../controls/Panel.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import Remarks, { problemItems } from "../exchange/Remarks.mjs";
import Locks, { locksOn } from "../jobs/Locks.mjs";
import { fieldsOver, Folded, Pair, setterOf } from "../jobs/settings.mjs";
import ExpertSettings from "./ExpertSettings.mjs";
import { columnsFor, parseLags, usualInputs } from "./task.mjs";

function Inputs({ dataset, task, onChange }) {
  const chosen = task.inputs ?? usualInputs(dataset, task);
  const offered = dataset.columns.filter(({ name }) => task.series || name !== task.target);
  function toggle(column) {
    const names = offered.map(({ name }) => name);
    onChange(names.filter((name) => chosen.includes(name) !== (name === column)));
  }
  const chip = ({ name, fault }) =>
    h(
      "button",
      {
        key: name,
        type: "button",
        className: "chip",
        title: fault ? `${name} ${fault}` : name,
        disabled: Boolean(fault) && !fault.includes("empty"),
        "aria-pressed": chosen.includes(name),
        onClick: () => toggle(name),
      },
      name,
    );
  return h(
    "fieldset",
    { className: "group" },
    h("legend", null, "From"),
    h("div", { className: "chips" }, offered.map(chip)),
  );
}

function SeriesFields({ series, onChange }) {
  const set = (key, value) => onChange({ ...series, [key]: value });
  return h(
    Pair,
    null,
    h(Field, {
      caption: "Lags (rows back)",
      value: series.lags.join(", "),
      onCommit: (text) => set("lags", parseLags(text)),
    }),
    fieldsOver(series, set).number("horizon", "Horizon (rows ahead)", "1", { low: 1, whole: true }),
  );
}

function Form({ dataset, onFit }) {
  const design = useSession((state) => state.committed);
  const document = useSession((state) => state.document);
  const [task, setTask] = useState(dataset.task);
  const [settings, setSettings] = useState({});
  const [mapped, setMapped] = useState({});
  const [sending, setSending] = useState({});
  const { locks, start, ...others } = settings;
  const fromDesign = start === "design";
  const columns = columnsFor(design, dataset, task.target).map((name, at) => mapped[at] ?? name);
  const mapsColumns = fromDesign && !task.series;
  const change = (changes) => {
    setTask({ ...task, ...changes });
    setSending({});
  };

  async function send() {
    const own = {
      design,
      design_id: document?.id,
      settings: { ...others, method: undefined, locks: locksOn(design, locks) },
    };
    setSending({ busy: true });
    try {
      await onFit({
        dataset_id: dataset.id,
        task: mapsColumns ? { ...task, inputs: columns } : task,
        ...(fromDesign ? own : { settings: { ...others, start } }),
      });
      setSending({});
    } catch (error) {
      setSending({ error });
    }
  }

  const fields = fieldsOver(settings, setterOf(setSettings));
  const names = dataset.columns.map(({ name, is_numeric }) => [name, name, !is_numeric]);
  const columnChoice = ({ name }, at) =>
    h(Choice, {
      key: at,
      caption: `Column for ${name}`,
      options: names,
      value: columns[at],
      onChoose: (column) => setMapped({ ...mapped, [at]: column }),
    });
  return h(
    Panel,
    {
      title: "What to learn",
      className: "fit-form",
      foot: h(
        "div",
        { className: "stack" },
        sending.error && h(Remarks, { items: problemItems(sending.error), role: "alert" }),
        h(Mantine.Button, { loading: sending.busy, onClick: send }, "Fit"),
      ),
    },
    h(Choice, {
      caption: "Predict",
      options: names,
      value: task.target,
      onChoose: (target) => change({ target, inputs: null }),
    }),
    mapsColumns
      ? h(Pair, null, design.inputs.map(columnChoice))
      : h(Inputs, { dataset, task, onChange: (inputs) => change({ inputs }) }),
    h(Mantine.Checkbox, {
      size: "xs",
      label: "The rows are a time series",
      checked: Boolean(task.series),
      onChange: () =>
        change({ inputs: null, series: task.series ? null : { lags: [0, 1, 2], horizon: 1 } }),
    }),
    task.series &&
      h(SeriesFields, { series: task.series, onChange: (series) => change({ series }) }),
    fields.choice("start", "Start from", [
      ["sparse", "Rules grown from the data (recommended)"],
      ["design", `The open design: ${design.name}`],
      ["grid", "A full grid of rules"],
      ["clustering", "One rule for each cluster"],
      ["wang_mendel", "Wang-Mendel rules"],
    ]),
    fromDesign
      ? h(Locks, {
          design,
          locks,
          onChange: (chosen) => setSettings({ ...settings, locks: chosen }),
        })
      : !start &&
          h(
            "p",
            { className: "why" },
            "Short rules over a few shared sets stay readable with many inputs.",
          ),
    h(Folded, { title: "Expert settings" }, h(ExpertSettings, { fields, fromDesign })),
  );
}

/** The target, the inputs and the settings, with the button that starts the fit. */
export default function FitForm({ dataset, onFit }) {
  if (dataset) return h(Form, { dataset, onFit });
  const steps = [
    "Drop a table, or try the built-in data.",
    "Pick the column to predict, and press Fit.",
    "Get a design to edit, and a plain answer on whether type-2 was worth it.",
  ];
  return h(
    Panel,
    { title: "What to learn", className: "fit-form" },
    h(
      Fragment,
      null,
      h(
        "ol",
        { className: "how-to" },
        steps.map((step) => h("li", { key: step }, step)),
      ),
    ),
  );
}
