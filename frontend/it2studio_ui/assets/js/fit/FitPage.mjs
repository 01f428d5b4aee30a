import Panel from "../controls/Panel.mjs";
import Boundary from "../core/Boundary.mjs";
import { h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useJobs } from "../jobs/following.mjs";
import PastRuns from "../jobs/PastRuns.mjs";
import { recall, remember } from "../saving/memory.mjs";
import { call } from "../core/api.mjs";
import DataPanel from "./DataPanel.mjs";
import FitForm from "./FitForm.mjs";
import FitResult from "./FitResult.mjs";

/** `children` is the report of a job's progress. */
export default function FitPage({ children }) {
  const jobs = useJobs("fit");
  const [dataset, setDataset] = useState(null);
  const [tab, setTab] = useState(() => (recall("job.fit") ? "result" : "data"));
  const shown = jobs.job ? tab : "data";

  useEffect(() => {
    const id = recall("dataset");
    const keep = (found) => setDataset((now) => now ?? found);
    if (id) call("GET", `/datasets/${id}`).then(keep, () => remember("dataset", null));
  }, []);

  function choose(chosen) {
    remember("dataset", chosen?.id ?? null);
    setDataset(chosen);
    if (chosen) setTab("data");
  }
  async function start(body) {
    await jobs.start("/fits", body);
    setTab("result");
  }
  function showRun(id) {
    jobs.show(id);
    setTab("result");
  }

  const { Tabs } = Mantine;
  return h(
    "div",
    { className: "full-page fit-page" },
    h("h1", { className: "unseen" }, "Fit a design to data"),
    h(
      "div",
      { className: "column" },
      h(FitForm, { key: dataset?.id, dataset, onFit: start }),
      h(
        Panel,
        { title: "Past runs", className: "past-runs" },
        h(PastRuns, { jobs, onShow: showRun, advice: "Each fit that you start is kept here." }),
      ),
    ),
    h(
      Tabs,
      // The upload stays mounted, so that a table can be dropped while a result is on show.
      { className: "views", value: shown, onChange: setTab, keepMountedMode: "display-none" },
      h(
        Tabs.List,
        null,
        h(Tabs.Tab, { value: "data" }, "Data"),
        h(Tabs.Tab, { value: "result", disabled: !jobs.job }, "Result"),
      ),
      h(
        Tabs.Panel,
        { value: "data" },
        h(DataPanel, { dataset, onChoose: choose, onTrouble: () => setTab("data") }),
      ),
      h(
        Tabs.Panel,
        { value: "result" },
        jobs.job &&
          h(Boundary, { key: jobs.job.id }, h(FitResult, { job: jobs.job, progress: children })),
      ),
    ),
  );
}
