import EmptyState from "../controls/EmptyState.mjs";
import Panel from "../controls/Panel.mjs";
import { navigate } from "../core/address.mjs";
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { linkTo } from "../learn/Link.mjs";
import { remember } from "../saving/memory.mjs";
import Brief from "./Brief.mjs";
import { adoptCopies, pathOfCopy, readAssignment, routeOf } from "./copies.mjs";
import HandedIn from "./HandedIn.mjs";
import KeepWork from "./KeepWork.mjs";

/** What a student's link opens: the brief, the way to their own copy, and what they handed in. */
export default function Invitation({ assignment }) {
  const { reply: brief, error } = useReply(
    () => adoptCopies().then(() => patiently(() => readAssignment(assignment))),
    [assignment],
  );
  const [starting, setStarting] = useState(false);
  if (error) {
    const kept = " If your teacher has deleted it, your design is still in your library.";
    const advice = error.message + (error.status === 404 ? kept : "");
    return h(EmptyState, { title: "This assignment cannot be opened", advice });
  }
  if (!brief) return null;

  async function start() {
    setStarting(true);
    try {
      const { id, edit_key } = await call("POST", `${routeOf(assignment)}/copies`);
      remember(`key.${id}`, edit_key);
      navigate(pathOfCopy(brief, id));
    } catch (refusal) {
      notifyError(refusal);
      setStarting(false);
    }
  }
  const [copy] = brief.copies;
  // Whoever has been here before comes for their work or their mark, so those stand first.
  const isBack = Boolean(copy) || brief.submissions.length > 0;
  const task = h("div", { className: "panel brief" }, h(Brief, { id: assignment, brief }));
  return h(
    "div",
    { className: "page column assignment" },
    h("h1", null, brief.title),
    !isBack && task,
    h(
      "div",
      { className: "row wraps" },
      copy &&
        h(
          Mantine.Button,
          { size: "sm", component: "a", ...linkTo(pathOfCopy(brief, copy.id)) },
          "Continue your work",
        ),
      h(
        Mantine.Button,
        { size: "sm", variant: copy ? "default" : "filled", loading: starting, onClick: start },
        copy ? "Start a fresh copy" : "Start",
      ),
      h(
        "p",
        { className: "why" },
        "Your copy saves itself. The teacher sees it only when you submit.",
      ),
    ),
    brief.submissions.length > 0 &&
      h(Panel, { title: "What you have handed in", className: "handed-in" }, h(HandedIn, brief)),
    isBack && task,
    h(KeepWork, { hasWork: Boolean(copy) }),
  );
}
