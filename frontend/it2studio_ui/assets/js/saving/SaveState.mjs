import { addressOf } from "../core/address.mjs";
import { Fragment, h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { openLatest, saveNow } from "./opening.mjs";

function describe({ id, revision, pinned, status, failure }, serverAway) {
  if (serverAway && status === "saving") {
    return [
      "away",
      "Kept in this browser",
      "The server is away. Your edits are saved when it is back.",
    ];
  }
  if (serverAway) return ["away", "Server away", "The numbers catch up when it is back."];
  if (status === "failed") return ["failed", "Not saved", failure];
  if (status === "saving") return ["saving", "Saving…"];
  if (status === "saved") return ["saved", "Saved"];
  return [
    "untouched",
    pinned ? `Viewing revision ${revision}` : id ? "Viewing" : "Example",
    "Your first edit makes it your own saved design.",
  ];
}

/** What the user may want next: to save again, to leave an old revision, to see the original. */
function FollowUp({ document: { id, status, pinned, origin } }) {
  const button = (text, onClick) => h("button", { className: "text-link", onClick }, text);
  if (status === "failed") return button("Try again", saveNow);
  if (pinned) return button("Open the latest", () => openLatest(id));
  if (!origin) return null;
  const href = addressOf(`/d/${origin.id}?revision=${origin.revision}`);
  const credit = `Forked from ${origin.name}`;
  return h("a", { className: "text-link aside credit", href, title: credit }, credit);
}

export default function SaveState() {
  const document = useSession((state) => (state.scratch ? null : state.document));
  const serverAway = useSession((state) => state.serverAway);
  if (!document) return null;
  const [tone, text, title] = describe(document, serverAway);
  const look = { className: `save-state ${tone}`, role: "status", title };
  return h(
    Fragment,
    null,
    h("span", { ...look, "data-testid": "save-state" }, text),
    h(FollowUp, { document }),
  );
}
