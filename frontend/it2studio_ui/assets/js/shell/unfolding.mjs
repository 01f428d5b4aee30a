// @ts-check
// A fold at the foot of a panel that scrolls would open out of sight, as if nothing had happened.
document.addEventListener(
  "toggle",
  ({ target }) => {
    if (target instanceof Element && target.matches("details.folded[open]"))
      target.scrollIntoView({ block: "nearest" });
  },
  { capture: true },
);
