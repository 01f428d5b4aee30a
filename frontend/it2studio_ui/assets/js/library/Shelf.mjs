import EmptyState from "../controls/EmptyState.mjs";
import Icon from "../controls/Icon.mjs";
import { call, patiently } from "../core/api.mjs";
import { counted } from "../core/numbers.mjs";
import { h, Mantine, MantineHooks, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";
import DesignCard from "./DesignCard.mjs";

const PER_PAGE = 20;
const TYPING_PAUSE_MS = 150;
const EMPTY = {
  mine: ["No designs yet", "Open an example and change anything: it is saved here as your own."],
  gallery: ["Nothing is published yet", "Publish a design of yours from its Share dialog."],
  trash: ["The trash is empty", "Designs that you remove wait here, and their links keep working."],
};

/** One shelf of saved designs, with its search box, tags and pages. */
export default function Shelf({ shelf }) {
  const [filter, setFilter] = useState({ typed: "", tag: "", page: 1, refreshes: 0 });
  const { typed, tag, page, refreshes } = filter;
  const [search] = MantineHooks.useDebouncedValue(typed, TYPING_PAUSE_MS);
  const savedRevision = useSession((state) => state.document?.revision);
  const query = new URLSearchParams({
    shelf,
    search,
    tag,
    offset: (page - 1) * PER_PAGE,
    limit: PER_PAGE,
  });
  const { reply, error, waiting } = useReply(
    () => patiently(() => call("GET", `/library?${query}`)),
    [`${query}`, refreshes, savedRevision],
  );
  const narrow = (changes) => setFilter({ ...filter, page: 1, ...changes });
  const refresh = () => setFilter((now) => ({ ...now, refreshes: now.refreshes + 1 }));
  if (error) return h(EmptyState, { title: "The library cannot be read", advice: error.message });
  if (!reply) return h("div", { className: "empty-state" }, h(Mantine.Loader, { size: "sm" }));

  const pages = Math.max(Math.ceil(reply.total / PER_PAGE), 1);
  if (!waiting && page > pages) narrow({ page: pages });
  const [title, advice] =
    search || tag ? ["Nothing matches", "Try fewer words, or no tag."] : EMPTY[shelf];
  const tagButton = (name) =>
    h(
      "button",
      {
        key: name,
        className: "tag",
        "aria-pressed": name === tag,
        onClick: () => narrow({ tag: name === tag ? "" : name }),
      },
      name,
    );
  return h(
    "div",
    { className: "column" },
    h(
      "div",
      { className: "row wraps shelf-filters" },
      h(Mantine.TextInput, {
        type: "search",
        "aria-label": "Search",
        placeholder: "Search names, descriptions and tags",
        leftSection: h(Icon, { name: "search" }),
        flex: "1 1 200px",
        maw: 300,
        maxLength: 200,
        value: typed,
        onChange: (event) => narrow({ typed: event.target.value }),
      }),
      h(
        "div",
        { className: "tags grow" },
        [...new Set([...reply.tags, tag])].filter(Boolean).map(tagButton),
      ),
      h("span", { className: "aside", role: "status" }, counted(reply.total, "design")),
    ),
    reply.total === 0 && h(EmptyState, { title, advice }),
    h(
      "ul",
      { className: "library-cards" },
      reply.designs.map((entry) =>
        h(DesignCard, { key: entry.id, entry, inTrash: shelf === "trash", refresh }),
      ),
    ),
    pages > 1 &&
      h(Mantine.Pagination, {
        total: pages,
        value: page,
        size: "sm",
        onChange: (to) => narrow({ page: to }),
        getControlProps: (control) => ({ "aria-label": `${control} page` }),
      }),
  );
}
