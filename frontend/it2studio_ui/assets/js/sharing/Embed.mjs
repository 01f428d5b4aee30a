import IconButton from "../controls/IconButton.mjs";
import { currentPath } from "../core/address.mjs";
import { call, patiently } from "../core/api.mjs";
import { load } from "../core/editing.mjs";
import { Fragment, h, Mantine, useEffect, useState } from "../core/react.mjs";
import { setState } from "../core/state.mjs";
import { absolute, readPin, storedPath } from "../saving/links.mjs";
import WhenOpen from "../shell/WhenOpen.mjs";
import DesignView from "./DesignView.mjs";
import { partsInAddress } from "./parts.mjs";

/**
 * The design that the address names, in a frame on someone else's page. Edits are not saved.
 * `children` is the 3D view.
 */
export default function Embed({ children }) {
  const id = currentPath().split("/")[2];
  const { revision, ...cursor } = readPin();
  const [original, setOriginal] = useState(null);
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
  const actions = h(
    Fragment,
    null,
    h(IconButton, {
      icon: "undo",
      label: "Reset",
      title: "Reset. Changes here are not saved.",
      onClick: () => load(original, cursor),
    }),
    h(
      Mantine.Button,
      {
        component: "a",
        variant: "light",
        href,
        target: "_blank",
        "aria-label": "Open in IT2 Studio",
      },
      h(
        "span",
        null,
        "Open",
        h(Mantine.Box, { component: "span", visibleFrom: "xs" }, " in IT2 Studio"),
      ),
    ),
  );
  return h(
    "div",
    { className: "embed" },
    h(WhenOpen, null, h(DesignView, { parts: partsInAddress(), actions }, children)),
  );
}
