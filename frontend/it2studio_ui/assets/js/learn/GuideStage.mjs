import GuideButton from "../analysis/GuideButton.mjs";
import EmptyState from "../controls/EmptyState.mjs";
import Panel from "../controls/Panel.mjs";
import { currentPath } from "../core/address.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

export default function GuideStage() {
  const name = useSession((state) => state.committed.name);
  return h(
    Panel,
    { title: "New design guide", className: "guide-stage" },
    h(
      EmptyState,
      { title: `Open now: ${name}`, advice: "A few plain questions give you a working design." },
      h(GuideButton, { path: currentPath() }),
    ),
  );
}
