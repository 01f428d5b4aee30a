import Dialog from "../controls/Dialog.mjs";
import { call } from "../core/api.mjs";
import { notify, notifyError } from "../core/notices.mjs";
import { Fragment, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { getState, useSession } from "../core/state.mjs";
import { claimKey, keyFor, keyOf } from "../saving/keys.mjs";
import { absolute, pathTo, pinQuery, storedPath } from "../saving/links.mjs";
import { saveNow } from "../saving/opening.mjs";
import Citation from "./Citation.mjs";
import CopyField from "./CopyField.mjs";
import EmbedCode from "./EmbedCode.mjs";
import FileOffer from "./FileOffer.mjs";

function OnlyHere() {
  return h(
    "div",
    { className: "only-here row", role: "note" },
    h(
      "p",
      { className: "grow" },
      h("strong", null, "These links work only on this computer. "),
      "Send the file instead, or host the studio for others with ",
      h("code", null, "it2studio serve --host 0.0.0.0"),
      " (see Hosting, under Help).",
    ),
  );
}

function PinnedLink({ id, revision, link, hosted }) {
  const [isCiting, setCiting] = useState(false);
  const why = `Revision ${revision} at this input point and view, whatever changes later. The one to cite.`;
  const onClick = () => setCiting(!isCiting);
  return h(
    Fragment,
    null,
    h(
      CopyField,
      { label: "Pinned link", why, value: link },
      h(Mantine.Button, { variant: "default", "aria-expanded": isCiting, onClick }, "Cite"),
    ),
    isCiting && h(Citation, { id, revision, link, hosted }),
  );
}

function EditLink({ id, mine }) {
  const [key, setKey] = useState(keyOf(id));
  async function replace() {
    await claimKey(id, { revokeOthers: true });
    setKey(keyOf(id));
    notify("Earlier edit links no longer work.");
  }
  return h(
    CopyField,
    {
      label: "Edit link",
      why: "Whoever has it can change this design.",
      value: absolute(`${pathTo(id)}#key=${key}`),
    },
    mine &&
      h(
        Mantine.Button,
        {
          variant: "default",
          title: "Make a new link, and stop all earlier ones",
          onClick: () => replace().catch(notifyError),
        },
        "Replace",
      ),
  );
}

function Publishing({ id, published }) {
  const [checked, setChecked] = useState(published);
  function onChange(event) {
    const wanted = event.target.checked;
    setChecked(wanted);
    call("PATCH", `/library/designs/${id}`, { published: wanted }).catch((error) => {
      setChecked(!wanted);
      notifyError(error);
    });
  }
  return h(Mantine.Switch, { label: "Publish in this server's gallery", checked, onChange });
}

function Links({ document: { id, revision, owned }, stored, hosted }) {
  const { point, view } = getState();
  const pin = pinQuery(revision, point, view);
  return h(
    Fragment,
    null,
    !hosted && h(FileOffer, { isMain: true }),
    !hosted && h(OnlyHere),
    h(CopyField, {
      label: "View link",
      why: "Always the latest revision. A viewer's first edit makes their own copy.",
      value: absolute(pathTo(id)),
    }),
    h(PinnedLink, { id, revision, link: absolute(pathTo(id) + pin), hosted }),
    owned && keyOf(id) && h(EditLink, { id, mine: stored.mine }),
    h(EmbedCode, { id, pin }),
    hosted && h(FileOffer, { isMain: false }),
    hosted && stored.mine && h(Publishing, stored),
    h(
      "p",
      { className: "why" },
      "A link shares the design and its history, but no data unless you share that on the Fit page.",
    ),
  );
}

export default function ShareDialog({ onClose }) {
  const document = useSession((state) => state.document);
  const { id, owned, status, failure } = document;
  useEffect(() => void (id || status !== "untouched" || saveNow()), []);
  const { reply, error, waiting } = useReply(
    () =>
      id &&
      Promise.all([
        call("GET", storedPath(id)),
        call("GET", "/health"),
        owned && keyFor(id).catch(() => null),
      ]),
    [id],
  );
  function content() {
    const problem = status === "failed" ? failure : error?.message;
    if (problem) return h("p", { role: "alert" }, problem);
    // A pinned link must name the revision that is on screen.
    if (!reply || waiting || status === "saving")
      return h("div", { className: "row" }, h(Mantine.Loader, { size: "xs" }), "Saving first…");
    return h(Links, { document, stored: reply[0], hosted: reply[1].hosted });
  }
  return h(Dialog, { title: "Share", width: 660, onClose }, content());
}
