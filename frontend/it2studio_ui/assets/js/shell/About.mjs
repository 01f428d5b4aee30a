import Flyout from "../controls/Flyout.mjs";
import IconButton from "../controls/IconButton.mjs";
import { throughServer } from "../core/editing.mjs";
import { same } from "../core/objects.mjs";
import { h, Mantine, useEffect, useState } from "../core/react.mjs";
import { getState, useSession } from "../core/state.mjs";

const LABEL = "Describe the design";
const FIELDS = {
  description: {
    label: "Description",
    placeholder: "What it is for, and where its numbers come from",
    rows: 6,
  },
  authors: { label: "Authors", placeholder: "One on each line, as they should be cited", rows: 4 },
  note: { label: "Note", placeholder: "A licence, a grant, or the paper it belongs to", rows: 2 },
};

function valueOf(field, text) {
  if (field !== "authors") return text.trim() || undefined;
  const names = text.split("\n").flatMap((line) => line.trim() || []);
  return names.length ? names : undefined;
}

/** What `typed`, the text of each field that was touched, would change in the design. */
const changesIn = (typed) =>
  Object.entries(typed)
    .map(([field, text]) => ({ path: [field], value: valueOf(field, text) }))
    .filter(({ path: [field], value }) => !same(value, getState().committed[field]));

function Form({ typed, setTyped, close }) {
  const design = useSession((state) => state.committed);
  const [problem, setProblem] = useState(null);
  async function save() {
    try {
      const values = changesIn(typed);
      if (values.length) await throughServer("/edit", {}, LABEL, { values });
      setTyped({});
      close();
    } catch (error) {
      setProblem(error.message);
    }
  }
  const box = ([field, look]) =>
    h(Mantine.Textarea, {
      key: field,
      ...look,
      value: typed[field] ?? [design[field] ?? []].flat().join("\n"),
      onChange: (event) => setTyped({ ...typed, [field]: event.target.value }),
    });
  return h(
    "div",
    { className: "stack", "data-typing": Object.keys(typed).length ? "" : undefined },
    Object.entries(FIELDS).map(box),
    problem && h(Mantine.Input.Error, { role: "alert" }, problem),
    h(Mantine.Button, { className: "on-its-own", onClick: save }, "Done"),
  );
}

function AboutDesign() {
  // Kept here, so that a stray click outside the flyout loses no text.
  const [typed, setTyped] = useState({});
  useEffect(() => {
    function askIfNotHandedOver(event) {
      const isWaiting = getState().queue.waiting.some(({ label }) => label === LABEL);
      if (changesIn(typed).length && !isWaiting) event.preventDefault();
    }
    addEventListener("beforeunload", askIfNotHandedOver);
    return () => removeEventListener("beforeunload", askIfNotHandedOver);
  }, [typed]);
  return h(
    Flyout,
    {
      width: "min(380px, 100vw - 16px)",
      position: "bottom-start",
      button: (open) => h(IconButton, { icon: "info", label: "About this design", ...open }),
    },
    (close) => h(Form, { typed, setTyped, close }),
  );
}

/** The open design's description, authors and note, to read and to change. */
export default function About() {
  const isOwnDesign = useSession((state) => Boolean(state.design) && !state.scratch);
  const opening = useSession((state) => state.opening);
  return isOwnDesign && h(AboutDesign, { key: opening });
}
