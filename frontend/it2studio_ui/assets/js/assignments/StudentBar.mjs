import Dialog from "../controls/Dialog.mjs";
import { objection } from "../core/locks.mjs";
import { notifyError } from "../core/notices.mjs";
import { classes, Fragment, h, Mantine, useState } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { openNew } from "../saving/opening.mjs";
import { fitToTable, restoreLockedParts } from "./actions.mjs";
import { useAnswer } from "./answer.mjs";
import Brief, { Results } from "./Brief.mjs";
import { noteCopy } from "./copies.mjs";
import { isOverdue, moment } from "./Deadline.mjs";
import { useAssignment } from "./following.mjs";
import HandedIn, { hasFeedback } from "./HandedIn.mjs";
import KeepWork from "./KeepWork.mjs";
import SubmitForm from "./SubmitForm.mjs";

const DELETED = "Your teacher has deleted this assignment. The design is still yours, unlocked.";
const BAR = { className: "assignment-bar row", "aria-label": "Assignment" };

const button = (text, onClick, variant = "subtle") => h(Mantine.Button, { variant, onClick }, text);

function Action({ run, children }) {
  const [loading, setLoading] = useState(false);
  async function onClick() {
    setLoading(true);
    await run().catch(notifyError);
    setLoading(false);
  }
  return h(Mantine.Button, { variant: "light", loading, onClick }, children);
}

const restoring = (brief) =>
  h(Action, { run: () => restoreLockedParts(brief) }, "Put the locked parts back");

function statusOf({ submissions }, now) {
  const last = submissions.at(-1);
  if (hasFeedback(last)) return "See your feedback";
  if (Object.entries(now).some(([key, value]) => last[key] !== value))
    return "Changed since you submitted";
  return last.late ? "Submitted late" : "Submitted";
}

function Due({ brief }) {
  if (brief.closed) return h("span", { className: "flag" }, "Closed");
  if (brief.due_at === null || brief.submissions.length) return null;
  if (isOverdue(brief)) return h("span", { className: "flag" }, "Overdue");
  return h("span", { className: "aside due" }, "Due ", moment(brief.due_at));
}

function Goals({ brief, marking: { reply, error, waiting }, isBroken, onList }) {
  if (reply) {
    const { results } = reply;
    const tally = `${results.filter(({ met }) => met).length} of ${results.length} goals`;
    const canFit =
      brief.table_rows >= brief.rows_to_fit &&
      brief.goal_settings.some(({ kind }) => kind === "table_error");
    return h(
      Fragment,
      null,
      results.length > 1 &&
        h(Mantine.Button, { variant: "default", className: "goal-count", onClick: onList }, tally),
      h(Results, { results, className: classes("grow", waiting && "waiting") }),
      canFit && h(Action, { run: fitToTable }, "Fit to the table"),
    );
  }
  const problem = isBroken ? "Locked parts have changed." : error?.message;
  return h(
    Fragment,
    null,
    h("span", { className: "grow field-problem", title: error?.message }, problem),
    isBroken && restoring(brief),
  );
}

function BrokenLocks({ brief, error }) {
  return h(
    Fragment,
    null,
    h("p", { className: "caution" }, `This cannot be handed in yet. ${error.message}`),
    h("p", null, "Putting them back changes how the design behaves, so look at the goals again."),
    h("div", { className: "row dialog-actions" }, restoring(brief)),
  );
}

function Bar({ assignment, copy, brief, marking, reread }) {
  const revision = useSession((state) => state.document.revision);
  const [answer, onAnswer] = useAnswer(assignment, copy, brief.answer);
  const [dialog, setDialog] = useState(null);
  const show = (name) => () => {
    reread();
    setDialog(name);
  };
  const onClose = () => setDialog(null);
  const now = { design_id: copy, revision, answer: answer.trim() };
  const results = marking.reply?.results;
  const isBroken = marking.error && objection(brief.locks, brief.design, getState().committed);
  const form = { assignment, brief, answer, onAnswer, results };
  const leave = () => openNew(getState().committed);
  return h(
    "section",
    BAR,
    h("strong", { className: "file-name" }, brief.title),
    button("Instructions", show("brief")),
    h(
      "div",
      { className: "row grow standing" },
      h(Goals, { brief, marking, isBroken, onList: show("goals") }),
      h(Due, { brief }),
      brief.submissions.length > 0 && button(statusOf(brief, now), show("submissions")),
    ),
    button("Submit…", show("submit"), "filled"),
    dialog === "brief" &&
      h(
        Dialog,
        { title: brief.title, width: 720, onClose },
        h(Brief, { id: assignment, brief }),
        h(KeepWork),
        h("div", null, button("Open an unlocked copy, not for handing in", leave, "default")),
      ),
    dialog === "goals" &&
      h(Dialog, { title: "Goals", onClose }, h(Results, { results: results ?? [] })),
    dialog === "submit" &&
      h(
        Dialog,
        { title: "Submit your design", width: 560, onClose },
        isBroken
          ? h(BrokenLocks, { brief, error: marking.error })
          : h(SubmitForm, { ...form, onSubmitted: show("submissions") }),
      ),
    dialog === "submissions" &&
      h(Dialog, { title: "What you have handed in", onClose }, h(HandedIn, brief), h(KeepWork)),
  );
}

export default function StudentBar({ assignment, copy }) {
  const { error, ...rest } = useAssignment(assignment, copy);
  const [isDismissed, setDismissed] = useState(false);
  if (rest.brief) return h(Bar, { assignment, copy, ...rest });
  if (!error || isDismissed) return null;

  function dismiss() {
    noteCopy(copy, undefined);
    setDismissed(true);
  }
  const isDeleted = error.status === 404;
  return h(
    "section",
    { ...BAR, className: "assignment-bar row ended" },
    h("span", { className: "grow", role: "status" }, isDeleted ? DELETED : error.message),
    isDeleted ? button("Dismiss", dismiss) : button("Try again", rest.reread),
  );
}
