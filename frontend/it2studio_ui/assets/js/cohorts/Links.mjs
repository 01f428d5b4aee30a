// @ts-check
import { ApiError, call } from "../core/api.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { FormDialog } from "../library/EntryDialogs.mjs";
import { recall, remember } from "../saving/memory.mjs";
import CopyLink from "../sharing/CopyLink.mjs";
import { handInKey } from "../teaching/keys.mjs";

/** @param {{ code: string }} props */
function PrivateLink({ code }) {
  const [kept, setKey] = useState(() => recall(`class.${code}`));
  // It may have been replaced in another browser.
  const { error } = useReply(() => kept && handInKey("cohorts", code, kept), [kept]);
  const key = error instanceof ApiError ? null : kept;
  const [isReplacing, setReplacing] = useState(false);
  async function run() {
    const { teacher_key } = await call("POST", `/cohorts/${code}/key`);
    remember(`class.${code}`, teacher_key);
    setKey(teacher_key);
  }
  const why =
    "Keep a copy: whoever opens it becomes a teacher of this class. Never show it to students.";
  return h(
    "details",
    null,
    h("summary", null, "Your private link"),
    h(
      "div",
      { className: "stack" },
      key
        ? h(CopyLink, { label: "For teachers", why, path: `/class/${code}#key=${key}` })
        : h(
            "p",
            { className: "why" },
            "Neither this browser nor the server has a copy. Replace it to get a new one.",
          ),
      h(
        Mantine.Button,
        { variant: "default", onClick: () => setReplacing(true) },
        "Replace the private link",
      ),
    ),
    isReplacing &&
      h(
        FormDialog,
        {
          title: "Replace the private link?",
          verb: "Replace the link",
          color: undefined,
          run,
          onClose: () => setReplacing(false),
        },
        h(
          "p",
          null,
          "The old link stops working, and other teachers who came by it are shut out. The students' link stays.",
        ),
      ),
  );
}

/**
 * A class's two links, with `children` between them.
 * @param {{ code: string, children: import("react").ReactNode }} props
 */
export default function Links({ code, children }) {
  const why = "They join under a name, with no account.";
  return h(
    "div",
    { className: "column" },
    h(CopyLink, { label: "For students", why, path: `/c/${code}` }),
    children,
    h(PrivateLink, { code }),
  );
}
