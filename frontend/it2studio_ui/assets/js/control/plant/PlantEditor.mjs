// @ts-check
import Choice from "../../controls/Choice.mjs";
import { classes, h, Mantine, useState } from "../../core/react.mjs";
import { useSession } from "../../core/state.mjs";
import { useDroppedTables } from "../../exchange/dropping.mjs";
import Remarks from "../../exchange/Remarks.mjs";
import { draftOf, FIRST_DRAFTS, requestOf } from "./drafts.mjs";
import { useReading } from "./reading.mjs";
import StepTest from "./StepTest.mjs";
import TakePlant from "./TakePlant.mjs";
import Typeset from "./Typeset.mjs";
import { typingFields } from "./typing.mjs";

/** @typedef {import("./drafts.mjs").Json} Json */
/** @typedef {import("./drafts.mjs").Problem} Problem */

const WAYS = {
  transfer_function: "Transfer function",
  state_space: "State space",
  discrete_transfer_function: "Discrete",
  equations: "Equations",
  step_test: "Step test",
  built_in: "Built-in",
};

/**
 * Every way of giving a plant. Nothing changes until it is taken. `own` is the reading of the
 * design's plant, `file` a step test to start with, and `identification` the report on one.
 * @param {{ plants: Json[], own?: Json, file?: File, identification: unknown,
 *   onDone?: () => void }} props
 */
export default function PlantEditor({ plants, own, file: given, identification, onDone }) {
  const [firstWay, firstDraft] = own ? draftOf(own.plant, own.text) : [];
  const [way, setWay] = useState(given ? "step_test" : (firstWay ?? "transfer_function"));
  const [drafts, setDrafts] = useState({ ...FIRST_DRAFTS, [firstWay ?? ""]: firstDraft });
  const [file, setFile] = useState(given);
  const identified = useSession((state) => state.identified);
  useDroppedTables((/** @type {File} */ dropped) => {
    setFile(dropped);
    setWay("step_test");
  });

  const draft = way === "step_test" ? identified : drafts[way];
  const { request, problems } = requestOf(way, draft);
  const { reply, last, error, waiting } = useReading(request);
  /** @type {Problem[]} */
  const refusals = error ? (error.body?.problems ?? [{ path: "", message: error.message }]) : [];
  const unplaced = new Set([...problems, ...refusals]);
  /** @param {string} place */
  function problemAt(place) {
    const own = [...unplaced].filter(({ path }) => path.replace(/^plant\.|\[.*/g, "") === place);
    own.forEach((problem) => unplaced.delete(problem));
    return own[0]?.message;
  }
  const onChange = (/** @type {Json} */ changed) => setDrafts({ ...drafts, [way]: changed });

  function fields() {
    if (way === "step_test") return h(StepTest, { file }, identification);
    if (way !== "built_in") return typingFields(way, { draft, onChange, problemAt });
    return h(Choice, {
      caption: "Built-in plant",
      value: draft.kind,
      options: plants.filter(({ kind }) => !(kind in WAYS)).map(({ kind, title }) => [kind, title]),
      onChoose: (/** @type {string} */ kind) => onChange({ kind }),
    });
  }
  const form = fields();
  const isTest = way === "step_test";
  return h(
    "div",
    { className: "plant-editor column" },
    h(Mantine.SegmentedControl, {
      size: "xs",
      className: "ways",
      "aria-label": "How to give the plant",
      data: Object.entries(WAYS).map(([value, label]) => ({ value, label })),
      value: way,
      onChange: (/** @type {string} */ chosen) => {
        setFile(undefined);
        setWay(chosen);
      },
    }),
    h(
      "div",
      { className: classes("plant-draft", isTest && "alone") },
      h("div", { className: "stack" }, form),
      !isTest && last && h(Typeset, { mathml: last.mathml, stale: !reply }),
    ),
    h(Remarks, {
      role: "alert",
      items: [
        ...[...unplaced].map(({ message }) => ["Problem", "danger", message]),
        ...(reply?.notes ?? []).map((/** @type {string} */ note) => ["Note", "warning", note]),
      ],
    }),
    draft &&
      h(TakePlant, {
        // A press that comes before the reading waits for it.
        request: request && (waiting || reply) ? request : null,
        isNew: !own,
        onDone,
      }),
  );
}
