import { addressOf, navigate } from "../core/address.mjs";
import { h } from "../core/react.mjs";

/** The props of a link to a page of the studio, which is followed without reloading. */
export const linkTo = (path) => ({
  href: addressOf(path),
  onClick(event) {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    navigate(path);
  },
});

export default function Link({ to, ...rest }) {
  return h("a", { ...linkTo(to), ...rest });
}
