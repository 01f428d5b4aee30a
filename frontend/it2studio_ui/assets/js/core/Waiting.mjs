// @ts-check
import { h, Mantine } from "./react.mjs";

/** Keeps the place of something that is on its way. */
export default function Waiting() {
  return h("div", { className: "on-its-way" }, h(Mantine.Loader, { size: "sm" }));
}
