import EmptyState from "../controls/EmptyState.mjs";
import { addressOf } from "../core/address.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** Shows its children once the session has a design, or why it has none. */
export default function WhenOpen({ children }) {
  const isOpen = useSession((state) => state.design !== null);
  const failure = useSession((state) => state.openFailure);
  if (failure) {
    return h(
      EmptyState,
      { title: "This design cannot be opened", advice: failure },
      h(Mantine.Anchor, { href: addressOf("/") }, "Open the studio"),
    );
  }
  return isOpen
    ? children
    : h("div", { className: "empty-state" }, h(Mantine.Loader, { size: "sm" }));
}
