// @ts-check
import { h, Mantine } from "../core/react.mjs";
import DesignView from "./DesignView.mjs";

/**
 * What a view link or a pinned link opens on. `children` is the 3D view.
 * @param {{ onEdit: () => void, children: import("react").ReactNode }} props
 */
export default function LinkView({ onEdit, children }) {
  const title = "Open the workbench. Your first edit makes a copy of your own.";
  const actions = h(Mantine.Button, { variant: "light", title, onClick: onEdit }, "Edit a copy");
  return h(
    "div",
    { className: "link-view" },
    h(DesignView, { offersNumbers: false, actions }, children),
  );
}
