// @ts-check
import { h } from "../core/react.mjs";
import InferenceSettings from "../rules/InferenceSettings.mjs";

/** The list of output methods or of t-norms, alone. @param {{ only: "method" | "t-norm" }} props */
export default function MethodChoice({ only }) {
  return h("div", { className: `strip only-${only}` }, h(InferenceSettings, { brief: true }));
}
