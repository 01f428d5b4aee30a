// @ts-check
import EmptyState from "../controls/EmptyState.mjs";
import { latestWins, patiently, persistently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { onProgress } from "../learn/progress.mjs";
import { onChangeElsewhere } from "../saving/memory.mjs";
import ClassBar from "./ClassBar.mjs";
import { ask, claim, claims, isClaimed, sendUnsent, takeRecords, unsent } from "./syncing.mjs";

/** @typedef {import("./syncing.mjs").Enrolment} Enrolment */

/** @param {{ joined: Enrolment[], onAnswer: (isOwn: boolean) => void }} props */
function WhoseWork({ joined, onAnswer }) {
  const steps = counted(unsent(joined).length, "step");
  const [{ name, cohort_name }] = joined;
  return h(
    EmptyState,
    {
      title: `Is the earlier work here yours, ${name}?`,
      advice: `This browser holds work on ${steps} that “${cohort_name}” has no record of. If someone else did it, start afresh: that clears it from this browser.`,
    },
    h(
      "div",
      { className: "row" },
      h(Mantine.Button, { variant: "default", onClick: () => onAnswer(false) }, "Start afresh"),
      h(Mantine.Button, { onClick: () => onAnswer(true) }, "It is mine: count it"),
    ),
  );
}

/**
 * Shows a page of the lessons, and keeps its progress in step with the visitor's classes.
 * @param {{ slug?: string, bar?: boolean, children: import("react").ReactNode }} props
 */
export default function InClass({ slug, bar = true, children }) {
  /** @type {Enrolment[]} */
  const enrolments = useSession((state) => state.enrolments);
  // The page reads its progress once, so it is shown anew when that has changed under it.
  const [showing, setShowing] = useState(0);
  const showAnew = () => setShowing((count) => count + 1);
  // Someone who is in no class does not wait to be told so.
  const [isKnown, setKnown] = useState(() => Object.keys(claims()).length === 0);
  const [isStalled, setStalled] = useState(false);
  const [send] = useState(() =>
    latestWins(
      async () => {
        if (await sendUnsent()) showAnew();
        setStalled(false);
      },
      (task) => persistently(task, () => setStalled(true)).catch(notifyError),
    ),
  );
  useEffect(() => onProgress(send), [send]);

  const joined = enrolments.filter((each) => !isClaimed(each));
  const mustAsk = unsent(joined).length > 0;
  const isNew = joined.length > 0 && !mustAsk;
  /** @param {boolean} isOwn */
  function settle(isOwn) {
    claim(joined, isOwn);
    takeRecords();
    showAnew();
    send();
  }
  useEffect(() => void (isNew && settle(true)));
  useEffect(() => {
    const refresh = () =>
      patiently(() => ask("GET"))
        .then(() => getState().enrolments.every(isClaimed) && takeRecords(), notifyError)
        .then(() => setKnown(true))
        .then(send);
    refresh();
    // The class may be joined or left in another tab.
    return onChangeElsewhere(() => "classes", refresh);
  }, [send]);

  if (mustAsk) return h(WhoseWork, { joined, onAnswer: settle });
  return h(
    "div",
    { className: "in-class" },
    bar && h(ClassBar, { slug, enrolments, isStalled }),
    isKnown && !isNew && h(Fragment, { key: showing }, children),
  );
}
