// @ts-check
// Carrying a library to another browser, and leaving a shared one.
import Dialog from "../controls/Dialog.mjs";
import { addressOf, replacePath } from "../core/address.mjs";
import { call, patiently } from "../core/api.mjs";
import { Fragment, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { forgetEverything } from "../saving/memory.mjs";
import { FormDialog } from "./EntryDialogs.mjs";
import LeftBehind, { contents } from "./LeftBehind.mjs";
import RecoveryLink from "./RecoveryLink.mjs";

const KEY_FORM = /^[0-9a-f]{48}$/;
const CLEARED = "Edit links, lesson progress and open tabs of the studio are cleared too.";

const keyInAddress = () => new URLSearchParams(location.hash.slice(1)).get("recover");
const askHoldings = () => patiently(() => call("GET", "/library/visitor"));

/** @param {string} recovery_key */
async function askOutcome(recovery_key) {
  if (!KEY_FORM.test(recovery_key)) throw new Error("Check that the whole link was copied.");
  return (await call("POST", "/library/recovery/preview", { recovery_key })).outcome;
}

/** Leaves nothing of the last person's in the browser: no key, draft or open design. */
function startAfresh(path = "/library") {
  forgetEverything();
  location.assign(addressOf(path));
}

/** @param {{ path?: string, onClose: () => void }} props `path` is where the next person starts. */
export function ForgetDialog({ path, onClose }) {
  const { reply: holdings, error } = useReply(askHoldings, []);
  const title = "Forget me on this computer";
  if (!holdings)
    return h(Dialog, { title, width: 460, onClose }, error?.message ?? "Looking at your library…");
  const run = () => call("DELETE", "/library/visitor").then(() => startAfresh(path));
  return h(
    FormDialog,
    { title, verb: "Forget me", color: "red.9", run, onClose },
    h("p", null, `The next person here starts with an empty library. ${CLEARED}`),
    h(LeftBehind, { holdings }),
  );
}

/** @param {{ recoveryKey: string, onRecovered: () => void, onClose: () => void }} props */
function OpenDialog({ recoveryKey, onRecovered, onClose }) {
  const [keptApart, setKeptApart] = useState(false);
  const { reply, error } = useReply(async () => {
    if (keptApart) await call("GET", "/library/recovery"); // A library with a link never merges.
    return Promise.all([patiently(() => askOutcome(recoveryKey)), askHoldings()]);
  }, [recoveryKey, keptApart]);
  if (error) {
    const look = { title: "This link opens no library", width: 460, onClose };
    return h(Dialog, look, h("p", { role: "alert" }, error.message));
  }
  if (!reply) return null;
  const [outcome, holdings] = reply;

  async function run() {
    // Asked again, as another tab may have shown this library's link meanwhile.
    const switches = (await askOutcome(recoveryKey)) === "switch";
    await call("POST", "/library/recovery", { recovery_key: recoveryKey });
    if (switches) startAfresh();
    else onRecovered();
  }
  const keepApart = () => setKeptApart(true);
  return h(
    FormDialog,
    { title: "Open your library here?", verb: "Open my library", run, onClose },
    h(
      "p",
      null,
      outcome === "same"
        ? "This browser has that library open already, so nothing changes."
        : "Go on only if the recovery link is your own: whoever has it can see and change everything in that library.",
    ),
    outcome === "merge" &&
      contents(holdings) &&
      h(
        "div",
        { className: "row" },
        h("p", { className: "grow" }, `Work saved here joins it: ${contents(holdings)}.`),
        h(Mantine.Button, { variant: "default", onClick: keepApart }, "Keep it apart"),
      ),
    outcome === "switch" &&
      h(
        Fragment,
        null,
        h("p", null, `This browser leaves its present library. Nothing is merged. ${CLEARED}`),
        h(LeftBehind, { holdings }),
      ),
  );
}

/**
 * The Library page's buttons on a hosted server. Also opens a recovery link in the address.
 * @param {{ onRecovered: () => void }} props
 */
export default function Recovery({ onRecovered }) {
  const [shown, setShown] = useState("");
  const [recoveryKey, setRecoveryKey] = useState("");
  useEffect(() => {
    function takeKey() {
      const key = keyInAddress();
      if (!key) return;
      setRecoveryKey(key);
      setShown("open");
      replacePath("/library");
    }
    takeKey();
    addEventListener("hashchange", takeKey);
    return () => removeEventListener("hashchange", takeKey);
  }, []);
  const onClose = () => setShown("");
  const { Button } = Mantine;
  return h(
    Fragment,
    null,
    h(Button, { variant: "default", onClick: () => setShown("link") }, "Recovery link"),
    h(
      Button,
      { variant: "default", onClick: () => setShown("forget") },
      "Forget me on this computer",
    ),
    shown === "link" && h(RecoveryLink, { onClose }),
    shown === "forget" && h(ForgetDialog, { onClose }),
    shown === "open" && h(OpenDialog, { key: recoveryKey, recoveryKey, onRecovered, onClose }),
  );
}
