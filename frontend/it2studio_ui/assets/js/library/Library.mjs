import GuideButton from "../analysis/GuideButton.mjs";
import Icon from "../controls/Icon.mjs";
import { addressOf } from "../core/address.mjs";
import { call, patiently } from "../core/api.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import Recovery from "./Recovery.mjs";
import Shelf from "./Shelf.mjs";

/** The Library page. `children` are the examples, which a visitor with no designs sees first. */
export default function Library({ children }) {
  const [choice, setChoice] = useState(null);
  const [recoveries, setRecoveries] = useState(0);
  const { reply } = useReply(
    () => patiently(() => Promise.all([call("GET", "/health"), call("GET", "/library?limit=1")])),
    [recoveries],
  );
  if (!reply) return null;
  const [{ hosted }, { total }] = reply;
  const tab = choice ?? (total ? "mine" : "examples");
  const tabs = {
    mine: "My designs",
    examples: "Examples",
    ...(hosted && { gallery: "Gallery" }),
    trash: "Trash",
  };
  const { Button, Tabs } = Mantine;
  return h(
    "div",
    { className: "page column library" },
    h(
      "div",
      { className: "row" },
      h("h1", { className: "grow" }, "Library"),
      hosted && h(Recovery, { onRecovered: () => setRecoveries(recoveries + 1) }),
      h(
        Button,
        {
          component: "a",
          variant: "default",
          href: addressOf("/api/v1/library/archive"),
          download: "",
          leftSection: h(Icon, { name: "download" }),
        },
        "Download all",
      ),
      h(GuideButton),
    ),
    h(
      Tabs,
      { className: "views", value: tab, onChange: setChoice },
      h(
        Tabs.List,
        null,
        Object.entries(tabs).map(([value, text]) => h(Tabs.Tab, { key: value, value }, text)),
      ),
      h(
        Tabs.Panel,
        { value: tab, pt: "xs" },
        tab === "examples" ? children : h(Shelf, { key: `${tab} ${recoveries}`, shelf: tab }),
      ),
    ),
  );
}
