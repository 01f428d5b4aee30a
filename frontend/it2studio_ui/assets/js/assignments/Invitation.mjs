import EmptyState from "../controls/EmptyState.mjs";
import { navigate } from "../core/address.mjs";
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { linkTo } from "../learn/Link.mjs";
import { createDesign } from "../saving/keys.mjs";
import Brief from "./Brief.mjs";
import { copyFor, noteCopy, routeOf } from "./memory.mjs";

/** What a student's link opens: the brief, and the way to a copy of their own. */
export default function Invitation({ assignment }) {
  const { reply: brief, error } = useReply(
    () => patiently(() => call("GET", routeOf(assignment))),
    [assignment],
  );
  if (error)
    return h(EmptyState, { title: "This assignment cannot be opened", advice: error.message });
  if (!brief) return null;

  async function start() {
    const copy = await createDesign(brief.design);
    noteCopy(copy.id, { assignment });
    navigate(`/d/${copy.id}`);
  }
  const copy = copyFor(assignment);
  return h(
    "div",
    { className: "page column assignment" },
    h("h1", null, brief.title),
    h("div", { className: "panel brief" }, h(Brief, { id: assignment, brief })),
    h(
      "div",
      { className: "row" },
      copy &&
        h(
          Mantine.Button,
          { size: "sm", component: "a", ...linkTo(`/d/${copy}`) },
          "Continue your work",
        ),
      h(
        Mantine.Button,
        {
          size: "sm",
          variant: copy ? "default" : "filled",
          onClick: () => start().catch(notifyError),
        },
        copy ? "Start a fresh copy" : "Start",
      ),
    ),
    h(
      "p",
      { className: "why" },
      "You get a copy of your own, which saves itself. Come back to it in this browser. The teacher sees it only when you submit.",
    ),
  );
}
