import Icon from "../controls/Icon.mjs";
import Live from "../core/Live.mjs";
import { notify } from "../core/notices.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { openNew } from "../saving/opening.mjs";
import { tableTaker, usePageDrop } from "./dropping.mjs";
import {
  chooseDesignFile,
  DESIGN_CHOOSER,
  DESIGN_TYPES,
  isMatlab,
  isTable,
  postFile,
} from "./files.mjs";

/** Opens design files and tables, from the menu or from a drop anywhere on the page. */
export default function OpenMenu() {
  const [dialog, setDialog] = useState(null);
  const [reading, setReading] = useState(false);

  async function openDesign(file, variable) {
    setReading(true);
    try {
      const imported = await postFile("/import", file, { variable, ask: true });
      openNew(imported.design);
      const isPlain = !isMatlab(imported.format) && !imported.notes.length;
      if (isPlain) notify(`Opened ${file.name}.`);
      setDialog(isPlain ? null : { module: "exchange/ImportReport", file, imported });
    } catch (error) {
      const systems = error.body?.systems;
      const onChoose = (chosen) => {
        setDialog(null);
        openDesign(file, chosen);
      };
      if (systems) setDialog({ module: "exchange/SystemChoice", file, systems, onChoose });
      else setDialog({ module: "exchange/ImportReport", file, error });
    }
    setReading(false);
  }
  const evaluate = (file) => setDialog({ module: "exchange/EvaluateDialog", file });
  const isHeld = usePageDrop(([file, ...others]) => {
    if (others.length) notify(`One file at a time: only ${file.name} was taken.`);
    if (file) (isTable(file) ? (tableTaker() ?? evaluate) : openDesign)(file);
  });

  const item = (title, detail, onClick) =>
    h(Mantine.Menu.Item, { onClick }, title, h("div", { className: "why" }, detail));
  return h(
    Fragment,
    null,
    h(
      Mantine.Menu,
      { position: "bottom-end", shadow: "md" },
      h(
        Mantine.Menu.Target,
        null,
        h(
          Mantine.Button,
          { variant: "default", leftSection: h(Icon, { name: "upload" }), loading: reading },
          "Open",
        ),
      ),
      h(
        Mantine.Menu.Dropdown,
        null,
        item("New design…", "Blank, or from a few questions", () =>
          setDialog({ module: "analysis/GuideDialog" }),
        ),
        item(
          "Open a design file…",
          ".json, .fis, .t2fis, .mat, .fcl, .fll or .html",
          chooseDesignFile,
        ),
        item("Evaluate on a table…", "CSV, text or Excel", () => evaluate(null)),
      ),
    ),
    h("input", {
      id: DESIGN_CHOOSER,
      type: "file",
      accept: DESIGN_TYPES,
      hidden: true,
      "data-testid": "design-file",
      onChange: ({ target }) => {
        if (target.files[0]) openDesign(target.files[0]);
        target.value = "";
      },
    }),
    isHeld &&
      h(
        "div",
        { className: "drop-cover" },
        h("strong", null, "Drop it anywhere"),
        "A design (.json, .fis, .t2fis, .mat, .fcl, .fll, .html) or a table (CSV, text, Excel)",
      ),
    dialog && h(Live, { ...dialog, onClose: () => setDialog(null) }),
  );
}
