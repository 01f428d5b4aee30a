// @ts-check
import IconButton from "../controls/IconButton.mjs";
import { navigate } from "../core/address.mjs";
import Live from "../core/Live.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";
import { chooseDesignFile } from "../exchange/files.mjs";
import { recall, remember } from "../saving/memory.mjs";

/** The session's `opening`, if this browser has no design of its own and has not closed the line. */
function openingToGreet() {
  const { document, opening } = getState();
  const isNewcomer = !recall("welcomed") && !recall("last") && document?.status === "untouched";
  return isNewcomer ? opening : null;
}

/** What the studio is, and three ways in. It outlasts the first edit, so no plot moves mid-work. */
export default function Welcome() {
  const [greeted, setGreeted] = useState(openingToGreet);
  const [isStarting, setStarting] = useState(false);
  const opening = useSession((state) => state.opening);
  if (opening !== greeted) return null;

  /** @type {(words: string, onClick: () => void) => unknown} */
  const way = (words, onClick) =>
    h(Mantine.Button, { variant: "default", size: "compact-xs", onClick }, words);
  function close() {
    remember("welcomed", true);
    setGreeted(null);
  }
  return h(
    "section",
    { className: "welcome", "aria-label": "Welcome" },
    h("p", null, "Design type-1 and interval type-2 fuzzy systems, and see when type-2 helps."),
    h(
      "div",
      { className: "row wraps" },
      way("Learn the basics", () => navigate("/learn")),
      way("Start a design", () => setStarting(true)),
      way("Open a file", chooseDesignFile),
    ),
    h(IconButton, { icon: "close", label: "Hide the welcome", onClick: close }),
    isStarting &&
      h(
        Live,
        /** @type {any} */ ({ module: "analysis/GuideDialog", onClose: () => setStarting(false) }),
      ),
  );
}
