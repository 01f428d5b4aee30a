import EmptyState from "../controls/EmptyState.mjs";
import Icon from "../controls/Icon.mjs";
import Panel from "../controls/Panel.mjs";
import { call } from "../core/api.mjs";
import { load } from "../core/editing.mjs";
import { short } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useEffect } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { Lines, Spread } from "./charts.mjs";

const SEEDS = 20;

/** Runs the step's experiment on the server and draws its result. */
export default function Experiment({ route, seed, note }) {
  const hasRun = Number.isInteger(seed);
  const { reply, error, waiting } = useReply(
    () => hasRun && call("POST", `${route}/experiment`, { seed }),
    [seed],
  );
  // "Open in the studio" then opens what the experiment tuned.
  useEffect(() => void (reply && load(reply.design)), [reply]);
  const run = () => note({ seed: hasRun ? (seed + 1) % SEEDS : 0, verdict: null });
  const isRunning = hasRun && waiting;
  const button = h(
    Mantine.Button,
    {
      variant: hasRun ? "default" : "filled",
      leftSection: isRunning ? h(Mantine.Loader, { size: 12 }) : h(Icon, { name: "play" }),
      onClick: () => isRunning || run(),
    },
    isRunning ? "Running…" : hasRun ? "Run again with another seed" : "Run the experiment",
  );
  const waitingFor = isRunning
    ? { title: "Tuning…", advice: "This takes a few seconds." }
    : {
        title: error ? "The run failed" : "Not run yet",
        advice:
          error?.message ?? "Nothing here is a recording: the tuning happens when you press Run.",
      };
  return h(
    Panel,
    { title: "Experiment", className: "experiment", actions: button },
    !reply || isRunning
      ? h(EmptyState, waitingFor)
      : h(
          Fragment,
          null,
          h(
            "dl",
            { "data-testid": "experiment-table" },
            Object.entries(reply.table).map(([label, value]) =>
              h("div", { key: label }, h("dt", null, label), h("dd", null, short(value, 4))),
            ),
          ),
          reply.spread && h(Spread, reply.spread),
          reply.charts.map((chart) => h(Lines, { key: chart.title, ...chart })),
        ),
  );
}
