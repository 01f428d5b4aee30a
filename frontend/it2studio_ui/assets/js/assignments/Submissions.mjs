import Dialog from "../controls/Dialog.mjs";
import EmptyState from "../controls/EmptyState.mjs";
import Icon from "../controls/Icon.mjs";
import Panel from "../controls/Panel.mjs";
import { navigate, replacePath } from "../core/address.mjs";
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine, useEffect, useMemo, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { saveFile } from "../exchange/files.mjs";
import { absolute } from "../saving/links.mjs";
import { openNew } from "../saving/opening.mjs";
import CopyField from "../sharing/CopyField.mjs";
import Brief, { Goal } from "./Brief.mjs";
import { bearing, forgetTaught, noteTaught, routeOf, taught } from "./memory.mjs";

const REFRESH_MS = 15_000;

function Table({ goals, submissions, onOpen }) {
  const row = ({ number, name, submitted_at, superseded, results }) =>
    h(
      "tr",
      { key: number },
      h("td", { title: name }, name, superseded && h("span", { className: "why" }, " (earlier)")),
      h(
        "td",
        null,
        new Date(1000 * submitted_at).toLocaleString("en-GB", {
          dateStyle: "medium",
          timeStyle: "short",
        }),
      ),
      results.map(({ met, found }, key) => h("td", { key }, h(Goal, { met }, found))),
      h(
        "td",
        null,
        h(
          Mantine.Button,
          {
            variant: "subtle",
            size: "compact-xs",
            "aria-label": `Open the design of ${name}`,
            onClick: () => onOpen(number),
          },
          "Open",
        ),
      ),
    );
  return h(
    "div",
    { className: "submissions scrolls" },
    h(
      "table",
      null,
      h(
        "thead",
        null,
        h(
          "tr",
          null,
          ["Name", "Submitted", ...goals, "Design"].map((title, key) => h("th", { key }, title)),
        ),
      ),
      h("tbody", null, submissions.map(row)),
    ),
  );
}

function DeleteButton({ onDelete }) {
  const [asking, setAsking] = useState(false);
  return h(
    "div",
    null,
    h(
      Mantine.Button,
      { variant: "default", className: "danger", onClick: () => setAsking(true) },
      "Delete this assignment…",
    ),
    asking &&
      h(
        Dialog,
        { title: "Delete this assignment?", width: 440, onClose: () => setAsking(false) },
        h(
          "p",
          null,
          "Its links stop working and its submissions are gone for good. Students keep their own designs.",
        ),
        h(
          "div",
          { className: "row dialog-actions" },
          h(
            Mantine.Button,
            { color: "red.9", onClick: () => onDelete().catch(notifyError) },
            "Delete",
          ),
        ),
      ),
  );
}

/** The teacher's private page: the two links, and everything that was handed in. */
export default function Submissions({ assignment }) {
  const key = useMemo(
    () => new URLSearchParams(location.hash.slice(1)).get("key") ?? taught()[assignment]?.key ?? "",
    [assignment],
  );
  const route = routeOf(assignment);
  const ask = (method, path = "") =>
    call(method, route + path, undefined, bearing(encodeURIComponent(key)));
  const [round, setRound] = useState(0);
  const [showsEarlier, setShowsEarlier] = useState(false);
  const { reply, error } = useReply(
    () => patiently(() => Promise.all([ask("GET"), ask("GET", "/submissions")])),
    [assignment, round],
  );
  useEffect(() => {
    if (!reply) return undefined;
    // The key leaves the address bar, which is often on a projector.
    noteTaught(assignment, { title: reply[0].title, key });
    if (location.hash) replacePath(`/teach/${assignment}`);
    const timer = setTimeout(() => setRound(round + 1), REFRESH_MS);
    return () => clearTimeout(timer);
  }, [reply]);
  if (error)
    return h(EmptyState, { title: "These submissions cannot be opened", advice: error.message });
  if (!reply) return null;

  const [brief, { submissions, csv }] = reply;
  const open = (number) =>
    ask("GET", `/submissions/${number}`).then(
      ({ design }) => openNew(design, { save: false }),
      notifyError,
    );
  async function remove() {
    await ask("DELETE");
    forgetTaught(assignment);
    navigate("/learn");
  }
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  const actions = h(
    "span",
    { className: "row" },
    submissions.some(({ superseded }) => superseded) &&
      h(Mantine.Checkbox, {
        label: "Earlier attempts",
        checked: showsEarlier,
        onChange: () => setShowsEarlier(!showsEarlier),
      }),
    h(Mantine.Button, { variant: "subtle", onClick: () => setRound(round + 1) }, "Refresh"),
    h(
      Mantine.Button,
      {
        variant: "default",
        disabled: !submissions.length,
        leftSection: h(Icon, { name: "download" }),
        onClick: () => saveFile("submissions.csv", csv, "text/csv"),
      },
      "Download CSV",
    ),
  );
  return h(
    "div",
    { className: "page column assignment" },
    h("h1", null, brief.title),
    h(
      Panel,
      { title: "Links" },
      h(CopyField, {
        label: "For students",
        why: "Each gets a copy, and sees nobody else's.",
        value: absolute(`/a/${assignment}`),
      }),
      h(
        "details",
        null,
        h("summary", null, "Your private link: keep a copy, as it cannot be recovered"),
        h(CopyField, {
          label: "For you alone",
          why: "Whoever has it sees every submission.",
          value: absolute(`/teach/${assignment}#key=${key}`),
        }),
      ),
      isLocal &&
        h(
          "p",
          { className: "why" },
          "These links work only on this computer. For a class, host the studio on a server.",
        ),
    ),
    h(
      Panel,
      { title: "Submissions", actions },
      submissions.length
        ? h(Table, {
            goals: brief.goals,
            submissions: submissions.filter((each) => showsEarlier || !each.superseded),
            onOpen: open,
          })
        : h(EmptyState, {
            title: "Nothing handed in yet",
            advice: "Send students their link. Their work appears here as they submit it.",
          }),
    ),
    h(Panel, { title: "What students read" }, h(Brief, { id: assignment, brief })),
    h(DeleteButton, { onDelete: remove }),
  );
}
