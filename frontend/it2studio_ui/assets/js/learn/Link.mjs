import { addressOf, navigate } from "../core/address.mjs";
import { h } from "../core/react.mjs";
import { pathHere } from "./embedding.mjs";

/** The props of a link to a page of the studio, which is followed without reloading. */
export function linkTo(path) {
  const here = pathHere(path);
  if (!here) return { href: addressOf(path), target: "_blank" };
  return {
    href: addressOf(here),
    onClick(event) {
      if (event.metaKey || event.ctrlKey || event.shiftKey) return;
      event.preventDefault();
      navigate(here);
    },
  };
}

export default function Link({ to, ...rest }) {
  return h("a", { ...linkTo(to), ...rest });
}
