import Dialog from "../controls/Dialog.mjs";
import { call, patiently } from "../core/api.mjs";
import { classes, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { setState, useSession } from "../core/state.mjs";
import Remarks, { problemItems } from "../exchange/Remarks.mjs";
import { keyFor } from "../saving/keys.mjs";
import { recall, remember } from "../saving/memory.mjs";
import Brief, { Results } from "./Brief.mjs";
import { bearing, noteCopy, recordOfCopy, routeOf } from "./memory.mjs";

function useLocks(assignment, locks) {
  useEffect(() => {
    if (!locks) return undefined;
    setState({ assignment, locks });
    return () => setState({ assignment: null, locks: [] });
  }, [assignment, locks]);
}

function SubmitDialog({ assignment, copy, results, onClose }) {
  const { revision, status } = useSession((state) => state.document);
  const [name, setName] = useState(recall("student") ?? "");
  const [error, setError] = useState(null);
  const unmet = results?.filter(({ met }) => !met).length;

  async function submit(event) {
    event.preventDefault();
    try {
      const body = { name, design_id: copy, revision };
      await call("POST", `${routeOf(assignment)}/submissions`, body, bearing(await keyFor(copy)));
      remember("student", name);
      noteCopy(copy, { assignment, submitted: revision });
      onClose();
    } catch (refusal) {
      setError(refusal);
    }
  }
  return h(
    Dialog,
    { title: "Submit your design", width: 480, onClose },
    h(
      "form",
      { className: "column", onSubmit: submit },
      results && h(Results, { results }),
      h(
        "p",
        null,
        unmet ? "Some goals are not met yet. " : "",
        "The teacher gets your design as it is now. You can submit again later.",
      ),
      h(Mantine.TextInput, {
        label: "Your name",
        size: "sm",
        required: true,
        maxLength: 200,
        value: name,
        onChange: ({ target }) => setName(target.value),
      }),
      error && h(Remarks, { items: problemItems(error), role: "alert" }),
      h(
        "div",
        { className: "row dialog-actions" },
        h(
          Mantine.Button,
          { type: "submit", disabled: status !== "saved" },
          status === "saved" ? "Submit" : "Waiting to be saved…",
        ),
      ),
    ),
  );
}

export default function StudentBar({ assignment, copy }) {
  const design = useSession((state) => state.committed);
  const revision = useSession((state) => state.document.revision);
  const [dialog, setDialog] = useState(null);
  const ask = (...request) => patiently(() => call(...request));
  const { reply: brief } = useReply(() => ask("GET", routeOf(assignment)), []);
  const marking = useReply(
    () => brief && ask("POST", `${routeOf(assignment)}/check`, { design }),
    [brief, design],
  );
  useLocks(assignment, brief?.locks);
  if (!brief) return null;

  const results = marking.reply?.results;
  const { submitted } = recordOfCopy(copy);
  const onClose = () => setDialog(null);
  return h(
    "section",
    { className: "assignment-bar row", "aria-label": "Assignment" },
    h("strong", { className: "file-name" }, brief.title),
    h(Mantine.Button, { variant: "subtle", onClick: () => setDialog("brief") }, "Instructions"),
    results
      ? h(Results, { results, className: classes("grow", marking.waiting && "waiting") })
      : h("span", { className: "grow field-problem" }, marking.error?.message),
    h(
      "span",
      { className: "aside", role: "status" },
      submitted && (submitted === revision ? "Submitted" : "Changed since you submitted"),
    ),
    h(Mantine.Button, { onClick: () => setDialog("submit") }, "Submit…"),
    dialog === "brief" &&
      h(Dialog, { title: brief.title, onClose }, h(Brief, { id: assignment, brief })),
    dialog === "submit" && h(SubmitDialog, { assignment, copy, results, onClose }),
  );
}
