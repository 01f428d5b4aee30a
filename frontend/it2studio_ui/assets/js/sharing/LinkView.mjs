// @ts-check
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import DesignView from "./DesignView.mjs";

/**
 * What a view link or a pinned link opens on. `children` is the 3D view.
 * @param {{ onEdit: () => void, children: import("react").ReactNode }} props
 */
export default function LinkView({ onEdit, children }) {
  const isOwn = useSession((state) => state.document.owned);
  // Of one width, so that the name does not wrap anew under the first drag.
  const look = { variant: "light", miw: 108, onClick: onEdit };
  const actions = h(Mantine.Button, look, isOwn ? "Edit" : "Edit a copy");
  return h(
    "div",
    { className: "link-view" },
    h(DesignView, { offersNumbers: false, actions }, children),
  );
}
