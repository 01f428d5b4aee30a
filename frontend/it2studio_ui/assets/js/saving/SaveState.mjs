import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

function describe({ id, status, failure }, serverAway) {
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
    id ? "Viewing" : "Example",
    "Your first edit makes it your own saved design.",
  ];
}

export default function SaveState() {
  const document = useSession((state) => (state.scratch ? null : state.document));
  const serverAway = useSession((state) => state.serverAway);
  if (!document) return null;
  const [tone, text, title] = describe(document, serverAway);
  return h(
    "span",
    { className: `save-state ${tone}`, role: "status", title, "data-testid": "save-state" },
    text,
  );
}
