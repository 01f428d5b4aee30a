import { h, Mantine, useState } from "../core/react.mjs";

/**
 * A small form that opens beside a button. `button` is given the props that open it, and
 * `children` is a function given the way to close it.
 */
export default function Flyout({ button, children, width = 300, position = "bottom-end" }) {
  const [opened, setOpened] = useState(false);
  return h(
    Mantine.Popover,
    {
      opened,
      onChange: setOpened,
      width,
      position,
      // Where neither side has room, as on a phone, it covers its button.
      middlewares: { flip: true, shift: { crossAxis: true } },
      shadow: "md",
      trapFocus: true,
      returnFocus: true,
    },
    h(Mantine.Popover.Target, null, button({ onClick: () => setOpened(!opened) })),
    h(
      Mantine.Popover.Dropdown,
      { className: "flyout" },
      opened && children(() => setOpened(false)),
    ),
  );
}
