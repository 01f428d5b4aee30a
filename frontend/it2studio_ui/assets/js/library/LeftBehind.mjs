// @ts-check
// What a browser would lose on leaving its library, each with the way to keep it.
import { call } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { counted } from "../core/numbers.mjs";
import { Fragment, h, Mantine, useState } from "../core/react.mjs";
import { saveFile } from "../exchange/files.mjs";
import { unsavedDrafts } from "../saving/drafts.mjs";
import { LinkField } from "./RecoveryLink.mjs";

/**
 * @typedef {object} Holdings The reply of `GET /library/visitor`.
 * @property {number} designs
 * @property {number} datasets
 * @property {number} jobs
 * @property {number} assignments
 * @property {number} cohorts
 * @property {number} enrolments
 * @property {"none" | "shown" | "unknown"} link
 */

const FATES = {
  none: "It has no recovery link yet. Without one, you cannot open it again.",
  unknown: "Unless you have kept its recovery link, you cannot open it again.",
  shown: "It stays on the server, and only its recovery link opens it again.",
};

/**
 * Such as "2 designs and 1 run", or "" for an empty library.
 * @param {Holdings} holdings
 */
export function contents({ designs, datasets, jobs, assignments, cohorts, enrolments }) {
  const counts = Object.entries({
    design: designs,
    table: datasets,
    run: jobs,
    assignment: assignments,
    "class list": cohorts,
    "class membership": enrolments,
  });
  const parts = counts.filter(([, count]) => count).map(([noun, count]) => counted(count, noun));
  return new Intl.ListFormat("en-GB").format(parts);
}

/** @param {{ holdings: Holdings }} props */
function StoredWork({ holdings }) {
  const [recoveryKey, setRecoveryKey] = useState("");
  const link = recoveryKey ? "shown" : holdings.link;
  const show = () =>
    call("GET", "/library/recovery").then(
      (reply) => setRecoveryKey(reply.recovery_key),
      notifyError,
    );
  return h(
    "div",
    link === "shown" ? { className: "stack" } : { className: "stack caution", role: "alert" },
    h("p", null, `The library in this browser holds ${contents(holdings)}. ${FATES[link]}`),
    recoveryKey
      ? h(LinkField, { recoveryKey })
      : h("div", null, h(Mantine.Button, { variant: "default", onClick: show }, "Show its link")),
  );
}

/** @param {{ designs: { name: string }[] }} props */
function Drafts({ designs }) {
  return h(
    "div",
    { className: "stack caution", role: "alert" },
    h("p", null, `Unsaved edits to ${counted(designs.length, "design")} will be lost.`),
    designs.map((design, index) => {
      const name = design.name || "Untitled";
      const onClick = () =>
        saveFile(`${name}.json`, JSON.stringify(design, null, 2), "application/json");
      return h(
        "div",
        { key: index, className: "row" },
        h("strong", { className: "grow wraps" }, name),
        h(Mantine.Button, { variant: "default", onClick, title: `Download ${name}` }, "Download"),
      );
    }),
  );
}

/** @param {{ holdings: Holdings }} props */
export default function LeftBehind({ holdings }) {
  const designs = unsavedDrafts().map(({ design }) => design);
  return h(
    Fragment,
    null,
    contents(holdings) && h(StoredWork, { holdings }),
    designs.length > 0 && h(Drafts, { designs }),
  );
}
