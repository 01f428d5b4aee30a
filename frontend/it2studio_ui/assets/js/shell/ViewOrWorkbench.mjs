// @ts-check
import Live from "../core/Live.mjs";
import { Children, h, useMemo } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";

/** Whether the open design came by someone's link, unless that is pinned to a tab of analysis. */
function isVisit() {
  const { document, view } = getState();
  return Boolean(document?.id) && document.status === "untouched" && !document.owned && !view.tab;
}

/**
 * The workbench, or for a link's visitor the shared view. That outlasts the first edit, though
 * the edit makes the design their own, so that no plot moves mid-work.
 * @param {{ children: import("react").ReactNode }} props The view's 3D surface, and the workbench.
 */
export default function ViewOrWorkbench({ children }) {
  const [surface3d, ...workbench] = Children.toArray(children);
  const opening = useSession((state) => state.opening);
  const choseToEdit = useSession((state) => state.editedOpening === state.opening);
  const visit = useMemo(() => (isVisit() ? opening : null), [opening]);
  if (visit === null || choseToEdit) return workbench;
  const onEdit = () => setState({ editedOpening: opening });
  return h(Live, /** @type {any} */ ({ module: "sharing/LinkView", onEdit }), surface3d);
}
