import Icon from "../controls/Icon.mjs";
import { addressOf } from "../core/address.mjs";
import { counted } from "../core/numbers.mjs";
import { classes, Fragment, h, Mantine } from "../core/react.mjs";
import { routeOf } from "./copies.mjs";
import Deadline from "./Deadline.mjs";
import Instructions from "./Instructions.mjs";

/** A goal's words, green once it is met. */
function Goal({ met, children }) {
  const mark = h(Icon, { name: met ? "check" : "close" });
  return h(
    "span",
    { className: classes("goal", met && "met") },
    h("span", { role: "img", "aria-label": met ? "Met" : "Not met" }, mark),
    children,
  );
}

/** Each goal, with what was measured. */
export function Results({ results, className }) {
  return h(
    "ul",
    { className: classes("goals", className), "aria-label": "Goals", tabIndex: 0 },
    results.map(({ goal, met, found, value, worst_scenario }, key) => {
      const measured = worst_scenario ? `${found} in ${worst_scenario}` : found;
      const words = met && value === null ? goal : `${goal} (${measured})`;
      return h("li", { key }, h(Goal, { met }, words));
    }),
  );
}

/** What the teacher wrote, the due date, the goals, and what is locked. */
export default function Brief({ id, brief }) {
  const { instructions, goals, locks, table_rows } = brief;
  const list = (title, items) =>
    h(
      "div",
      null,
      h("strong", null, title),
      h(
        "ul",
        null,
        items.map((item, key) => h("li", { key }, item)),
      ),
    );
  return h(
    Fragment,
    null,
    h(Deadline, { brief }),
    h(Instructions, { text: instructions }),
    h(
      "div",
      { className: "side-by-side" },
      list("Goals", goals),
      list(
        "Locked",
        locks.map(({ label }) => label),
      ),
    ),
    table_rows > 0 &&
      h(
        Mantine.Anchor,
        {
          href: addressOf(`/api/v1${routeOf(id)}/table`),
          download: "",
          size: "sm",
          underline: "always",
        },
        `Download the table (${counted(table_rows, "row")})`,
      ),
  );
}
