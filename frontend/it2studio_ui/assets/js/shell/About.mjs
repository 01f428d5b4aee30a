import Flyout from "../controls/Flyout.mjs";
import IconButton from "../controls/IconButton.mjs";
import { propose } from "../core/editing.mjs";
import { h, Mantine, useEffect, useState } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";

const LABEL = "Describe the design";

function Description({ draft, setDraft, close }) {
  const stored = getState().committed.description ?? "";
  const [problem, setProblem] = useState(null);
  async function save() {
    try {
      await propose(["description"], (draft ?? stored).trim() || undefined, LABEL);
      setDraft(null);
      close();
    } catch (error) {
      setProblem(error.message);
    }
  }
  return h(
    "div",
    { className: "stack" },
    h(Mantine.Textarea, {
      label: "Description",
      placeholder: "What it is for, and where its numbers come from",
      rows: 7,
      value: draft ?? stored,
      error: problem,
      onChange: (event) => setDraft(event.target.value),
    }),
    h(Mantine.Button, { className: "on-its-own", onClick: save }, "Done"),
  );
}

function AboutDesign() {
  // Kept here, so that a stray click outside the flyout loses no text.
  const [draft, setDraft] = useState(null);
  useEffect(() => {
    function askIfNotHandedOver(event) {
      const { committed, queue } = getState();
      const isWaiting = queue.waiting.some(({ label }) => label === LABEL);
      if (draft !== null && draft !== committed.description && !isWaiting) event.preventDefault();
    }
    addEventListener("beforeunload", askIfNotHandedOver);
    return () => removeEventListener("beforeunload", askIfNotHandedOver);
  }, [draft]);
  return h(
    Flyout,
    {
      width: 380,
      position: "bottom-start",
      button: (open) => h(IconButton, { icon: "info", label: "About this design", ...open }),
    },
    (close) => h(Description, { draft, setDraft, close }),
  );
}

/** The open design's description, to read and to change. */
export default function About() {
  const isOwnDesign = useSession((state) => Boolean(state.design) && !state.scratch);
  const opening = useSession((state) => state.opening);
  return isOwnDesign && h(AboutDesign, { key: opening });
}
