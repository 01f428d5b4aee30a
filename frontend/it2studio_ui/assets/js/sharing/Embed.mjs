import { currentPath } from "../core/address.mjs";
import { call, patiently } from "../core/api.mjs";
import { load } from "../core/editing.mjs";
import { h, Mantine, useEffect, useState } from "../core/react.mjs";
import { setState, useSession } from "../core/state.mjs";
import { absolute, readPin, storedPath } from "../saving/links.mjs";

/** The design that the address names, in a frame on someone else's page. Edits are not saved. */
export default function Embed({ children }) {
  const id = currentPath().split("/")[2];
  const { revision, ...cursor } = readPin();
  const [original, setOriginal] = useState(null);
  const edited = useSession((state) => state.past.length > 0);
  useEffect(() => {
    patiently(() => call("GET", storedPath(id, revision))).then(
      ({ design }) => {
        setOriginal(design);
        load(design, cursor);
      },
      (error) => setState({ openFailure: error.message }),
    );
  }, []);
  const href = absolute(`/d/${id}${location.search}`);
  return h(
    "div",
    { className: "embed" },
    h(
      "div",
      { className: "embed-bar row" },
      h("h1", { className: "aside grow" }, original?.name),
      edited && h("span", { className: "aside" }, "Changes here are not saved"),
      edited &&
        h(Mantine.Button, { variant: "default", onClick: () => load(original, cursor) }, "Reset"),
      h(
        Mantine.Button,
        { component: "a", variant: "light", href, target: "_blank" },
        "Open in IT2 Studio",
      ),
    ),
    children,
  );
}
