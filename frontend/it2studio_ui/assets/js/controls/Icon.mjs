import { h } from "../core/react.mjs";

/** assets/icons/<name>.svg in the colour of the text. */
export default function Icon({ name }) {
  const address = new URL(`../../icons/${name}.svg`, import.meta.url);
  return h("span", { className: "icon", style: { maskImage: `url(${address})` } });
}
