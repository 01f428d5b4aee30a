// @ts-check
// Starts the interactive file, as main.mjs does the studio.
import { answerLocally } from "../core/api.mjs";
import { load } from "../core/editing.mjs";
import { followDesign } from "../core/inference.mjs";
import { h, Mantine } from "../core/react.mjs";
import DesignView from "../sharing/DesignView.mjs";
import Notices from "../shell/Notices.mjs";
import { localAnswers } from "./answering.mjs";
import { heldInFile } from "./file.mjs";
import FileActions from "./FileActions.mjs";

/**
 * @param {HTMLElement} blank A copy of the document before anything was drawn.
 * @param {object} theme
 */
export function start(blank, theme) {
  const { design, cursor } = heldInFile();
  answerLocally(localAnswers());
  followDesign();
  load(design, cursor);
  const root = Object.assign(document.createElement("main"), { className: "standalone" });
  window.ReactDOM.createRoot(document.body.appendChild(root)).render(
    h(
      Mantine.MantineProvider,
      { theme, defaultColorScheme: "auto" },
      h(DesignView, { actions: h(FileActions, { blank }) }),
      h(Notices),
    ),
  );
}
