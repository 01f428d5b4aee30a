import { changeView } from "../core/editing.mjs";
import { Children, h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** Tabs over its children. Only the one on show is mounted; `view.tab` is its index. */
export default function Views({ titles, children }) {
  const tab = useSession((state) => (state.view.tab < titles.length ? state.view.tab : 0));
  const { Tabs } = Mantine;
  return h(
    Tabs,
    {
      className: "views",
      value: String(tab),
      onChange: (value) => changeView({ tab: Number(value) }),
    },
    h(
      Tabs.List,
      null,
      titles.map((title, index) => h(Tabs.Tab, { key: title, value: String(index) }, title)),
    ),
    titles.map((title, index) =>
      h(
        Tabs.Panel,
        { key: title, value: String(index) },
        index === tab && Children.toArray(children)[tab],
      ),
    ),
  );
}
