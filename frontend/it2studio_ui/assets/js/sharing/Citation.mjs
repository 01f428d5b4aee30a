// @ts-check
import { call } from "../core/api.mjs";
import { Fragment, h } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";
import CopyField from "./CopyField.mjs";

const ONLY_HERE =
  "The link in this citation reaches nobody else. For a paper, attach the interactive file, or cite the design on a hosted studio.";
const NO_AUTHORS = "It names no authors yet. Add them under About this design, beside its name.";

/**
 * A pinned link as an entry for a list of references.
 * @param {{ id: string, revision: number, link: string, hosted: boolean }} props
 */
export default function Citation({ id, revision, link, hosted }) {
  const hasAuthors = useSession((state) => Boolean(state.committed.authors?.length));
  const path = `/designs/${id}/revisions/${revision}/citation?${new URLSearchParams({ link })}`;
  const { reply, error } = useReply(() => call("GET", path), [path]);
  if (error) return h("p", { role: "alert" }, error.message);
  if (!reply) return null;
  return h(
    Fragment,
    null,
    !hosted && h("div", { className: "only-here" }, ONLY_HERE),
    h(CopyField, {
      label: "Citation",
      why: hasAuthors ? "For a list of references." : NO_AUTHORS,
      value: reply.text,
      rows: 3,
    }),
    h(CopyField, {
      label: "BibTeX",
      why: "It needs the url or the hyperref package.",
      value: reply.bibtex,
      rows: 9,
    }),
  );
}
