import { addressOf } from "../core/address.mjs";
import { Fragment, h } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { downloadDesign } from "./content.mjs";
import { openLatest, saveNow } from "./opening.mjs";
import { NOT_KEPT } from "./safeguards.mjs";
import UnsavedDrafts from "./UnsavedDrafts.mjs";

function describe(document, serverAway) {
  const { id, revision, pinned, status, failure, kept, otherDraft, hasText } = document;
  const isStalled = status === "saving" && (serverAway || document.stalled);
  if (!kept && (isStalled || failure || hasText)) return ["failed", "Not saved", NOT_KEPT];
  if (failure) return ["failed", "Not saved", `${failure} Your edit is kept in this browser.`];
  if (isStalled)
    return ["away", "Kept in this browser", "Your edits are saved when the server answers again."];
  if (hasText && status !== "saving")
    return [
      "away",
      "Text not applied",
      "The rules that you typed are kept in this browser, and are not yet in the design.",
    ];
  if (serverAway) return ["away", "Server away", "The numbers catch up when it is back."];
  if (status === "saving") return ["saving", "Saving…"];
  if (status === "saved") return ["saved", "Saved"];
  if (otherDraft) return ["untouched", "Viewing a draft", "Another tab is saving it."];
  return [
    "untouched",
    pinned ? `Viewing revision ${revision}` : id ? "Viewing" : "Example",
    "Your first edit makes it your own saved design.",
  ];
}

/** What the user may want next: to save again, to leave an old revision, to see the original. */
function FollowUp({ document: { id, status, kept, stalled, pinned, origin } }) {
  const button = (text, onClick) => h("button", { className: "text-link", onClick }, text);
  if (status === "failed") return button("Try again", saveNow);
  if (stalled && !kept) return button("Download", () => downloadDesign(getState().committed));
  if (pinned) return button("Open the latest", () => openLatest(id));
  if (!origin) return null;
  const href = addressOf(`/d/${origin.id}?revision=${origin.revision}`);
  const credit = `Forked from ${origin.name}`;
  return h("a", { className: "text-link aside credit", href, title: credit }, credit);
}

export default function SaveState() {
  const document = useSession((state) => (state.scratch ? null : state.document));
  const serverAway = useSession((state) => state.serverAway);
  if (!document) return h(UnsavedDrafts);
  const [tone, text, title] = describe(document, serverAway);
  const look = { className: `save-state ${tone}`, role: "status", title };
  return h(
    Fragment,
    null,
    h("span", { ...look, "data-testid": "save-state" }, text),
    h(FollowUp, { document }),
    h(UnsavedDrafts),
  );
}
