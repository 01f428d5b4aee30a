// @ts-check
import { h } from "../core/react.mjs";
import { absolute } from "../saving/links.mjs";

/**
 * The students' link, to be read off a screen and typed.
 * @param {{ code: string }} props
 */
export default function Address({ code }) {
  const start = absolute("/c/").replace(/^https:\/\//, "");
  return h(
    "div",
    { className: "class-address" },
    "Join at",
    h("div", null, start),
    h("strong", null, code),
  );
}
