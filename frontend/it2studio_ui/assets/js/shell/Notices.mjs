import IconButton from "../controls/IconButton.mjs";
import { dismiss } from "../core/notices.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

function Notice({ notice }) {
  const { message, tone, action } = notice;
  const isOffered = useSession((state) => action?.applies?.(state) ?? Boolean(action));
  function act() {
    dismiss(notice);
    action.run();
  }
  return h(
    "div",
    { className: `notice ${tone}`, "data-testid": "notice" },
    h("span", null, message),
    isOffered && h(Mantine.Button, { variant: "light", onClick: act }, action.label),
    h(IconButton, { icon: "close", label: "Dismiss", onClick: () => dismiss(notice) }),
  );
}

export default function Notices() {
  const notices = useSession((state) => state.notices);
  return h(
    "div",
    { className: "notices", role: "log", "aria-label": "Messages" },
    notices.map((notice) => h(Notice, { key: notice.message, notice })),
  );
}
