import { h } from "../core/react.mjs";

/** assets/icons/<name>.svg in the colour of the text. */
export default function Icon({ name }) {
  const address = import.meta.resolve(`../../icons/${name}.svg`);
  return h("span", { className: "icon", style: { maskImage: `url(${address})` } });
}
