// @ts-check
import Icon from "../controls/Icon.mjs";
import Panel from "../controls/Panel.mjs";
import { Fragment, h, Mantine, useEffect, useEffectEvent } from "../core/react.mjs";
import { setState, useSession } from "../core/state.mjs";

const SEEDS = 20;

/**
 * Chooses the run, and puts it in the session, from where `report` draws it: see
 * reports/experiment.py. The slider in that report moves the session's `setting`.
 * @param {object} props
 * @param {string} props.route
 * @param {number | null} [props.seed] Without one, the report shows the problem.
 * @param {number} [props.setting]
 * @param {import("react").ReactNode} props.report
 * @param {(changes: object) => void} props.note
 */
export default function Experiment({ route, seed = null, setting = 0, report, note }) {
  const hasRun = Number.isInteger(seed);
  const begin = useEffectEvent(() => setState({ experiment: { route, seed, setting } }));
  useEffect(() => {
    begin();
    return () => setState({ experiment: null });
  }, [route, seed]);
  const shown = useSession((state) => state.experiment);
  const isAsked = shown?.route === route && shown.seed === seed;
  useEffect(() => {
    if (isAsked && shown.setting !== setting) note({ setting: shown.setting });
  });

  const button = h(
    Mantine.Button,
    {
      variant: hasRun ? "default" : "filled",
      leftSection: h(Icon, { name: "play" }),
      onClick: () => note({ seed: ((seed ?? -1) + 1) % SEEDS, verdict: null, answer: null }),
    },
    hasRun ? "Run again with another seed" : "Run the experiment",
  );
  return h(
    Panel,
    { title: "Experiment", className: "experiment", actions: button },
    isAsked && h(Fragment, { key: seed }, report),
  );
}
