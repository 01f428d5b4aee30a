// @ts-check
import { onNavigation } from "../core/address.mjs";
import { h, useEffect } from "../core/react.mjs";
import Link from "../learn/Link.mjs";

/** @typedef {string | { tag: string, props: Record<string, any>, children: Part[] }} Part */

/** @type {(part: Part) => unknown} */
export function drawn(part) {
  if (typeof part === "string") return part;
  const { tag, props, children } = part;
  return h(props.to ? Link : tag, props, ...children.map(drawn));
}

/** The browser looks for an address's heading before Dash has drawn it. */
function showHeading() {
  const heading = document.getElementById(location.hash.slice(1));
  if (heading) heading.scrollIntoView();
  else scrollTo(0, 0);
}

/**
 * A page of the manual, from the elements that manual.py makes of it. As Dash components, the
 * cells of a long table would each be a subscriber to Dash's store.
 * @param {{ page: string, parts: Part[] }} props
 */
export default function Article({ page, parts }) {
  useEffect(() => {
    document.querySelector(".manual-contents .current")?.scrollIntoView({ block: "nearest" });
    showHeading();
    return onNavigation(showHeading);
  }, [page]);
  return h("article", { key: page, className: "manual" }, ...parts.map(drawn));
}
