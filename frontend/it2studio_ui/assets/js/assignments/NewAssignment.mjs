import Icon from "../controls/Icon.mjs";
import Panel from "../controls/Panel.mjs";
import { navigate } from "../core/address.mjs";
import { call } from "../core/api.mjs";
import { counted } from "../core/numbers.mjs";
import { withValue } from "../core/objects.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";
import { useColumns } from "../exchange/columns.mjs";
import { base64Of } from "../exchange/files.mjs";
import Remarks from "../exchange/Remarks.mjs";
import TableUpload from "../exchange/TableUpload.mjs";
import GoalFields, { newGoal } from "./GoalFields.mjs";
import { noteTaught } from "./memory.mjs";

function Locks({ design, locked, onChange }) {
  const { reply } = useReply(() => call("POST", "/assignments/locks", { design }), [design]);
  return h(
    Panel,
    { title: "Locked parts" },
    reply?.locks.map(({ key, label }) =>
      h(Mantine.Checkbox, {
        key,
        label,
        checked: key === "variables" || locked.includes(key),
        disabled: key === "variables",
        onChange: ({ target }) =>
          onChange(target.checked ? [...locked, key] : locked.filter((each) => each !== key)),
      }),
    ),
    h(
      "p",
      { className: "why" },
      "Names and ranges are always locked. A goal for the response also locks the plant and scenarios.",
    ),
  );
}

/** A problem's place in the request, as the form names it. */
const placeOf = (path = "") =>
  path.replace(/^goals\[(\d+)\].*/, (_, index) => `goal ${Number(index) + 1}`);

/** The form that turns the open design into an assignment. */
export default function NewAssignment() {
  const design = useSession((state) => state.committed);
  const [form, setForm] = useState({
    title: "",
    instructions: "",
    locked: [],
    goals: [newGoal("no_gaps")],
  });
  const [table, setTable] = useState(null);
  const [problems, setProblems] = useState([]);
  const [sending, setSending] = useState(false);
  const set = (path, value) => setForm((before) => withValue(before, path, value));
  const names = [...design.inputs, design.outputs[0]].map(({ name }) => name);
  const [columns, columnChoices] = useColumns(table, names);
  const needsTable = form.goals.some(({ kind }) => kind === "table_error");

  async function create() {
    setSending(true);
    try {
      if (needsTable && !columns)
        throw new Error("Choose a table, and a column for each variable.");
      const body = { ...form, design };
      if (needsTable)
        body.table = { file: await base64Of(table.file), options: table.options, columns };
      const { id, teacher_key: key } = await call("POST", "/assignments", body);
      noteTaught(id, { title: form.title, key });
      navigate(`/teach/${id}`);
    } catch (error) {
      setProblems(error.body?.problems?.length ? error.body.problems : [error]);
      setSending(false);
    }
  }
  const typed = (key) => ({
    size: "sm",
    value: form[key],
    onChange: ({ target }) => set([key], target.value),
  });
  return h(
    "div",
    { className: "page column assignment" },
    h("h1", null, "Set an assignment"),
    h(
      "p",
      null,
      "Each student starts from a copy of ",
      h("strong", null, design.name),
      ` (${counted(design.rules.length, "rule")}) as it is now. To start them from another design, open that one first.`,
    ),
    h(
      Panel,
      { title: "What students read" },
      h(Mantine.TextInput, { label: "Title", maxLength: 200, ...typed("title") }),
      h(Mantine.Textarea, {
        label: "Instructions",
        rows: 4,
        resize: "vertical",
        ...typed("instructions"),
      }),
    ),
    h(
      "div",
      { className: "side-by-side" },
      h(
        Panel,
        {
          title: "Goals",
          actions: h(
            Mantine.Button,
            {
              variant: "subtle",
              size: "compact-xs",
              leftSection: h(Icon, { name: "plus" }),
              onClick: () => set(["goals"], [...form.goals, newGoal("rules")]),
            },
            "Add a goal",
          ),
        },
        form.goals.map((goal, index) =>
          h(GoalFields, {
            key: index,
            goal,
            number: index + 1,
            control: design.control,
            onChange: (changed) => set(["goals", index], changed),
          }),
        ),
      ),
      h(Locks, { design, locked: form.locked, onChange: (keys) => set(["locked"], keys) }),
    ),
    needsTable &&
      h(
        Panel,
        { title: "The table, which students can download" },
        h(TableUpload, { expected: names, onTable: setTable }),
        columnChoices,
      ),
    h(Remarks, {
      role: "alert",
      items: problems.map(({ message, path }) => ["Problem", "danger", message, placeOf(path)]),
    }),
    h(
      "div",
      null,
      h(Mantine.Button, { size: "sm", loading: sending, onClick: create }, "Create the links"),
    ),
  );
}
