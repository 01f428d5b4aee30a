import { classes, h, useEffect, useId, useState } from "../core/react.mjs";
import { watch } from "../core/state.mjs";

/**
 * A drop-down list. `options` are [value, text, disabled?]. If `onChoose` throws or rejects,
 * the reason stands beneath it until the next edit. `caption` is shown above, with any `remark`
 * on the chosen option; `label` is only spoken.
 */
export default function Choice({
  value,
  options,
  onChoose,
  label,
  caption,
  remark,
  className,
  ...rest
}) {
  const [problem, setProblem] = useState(null);
  const id = useId();
  useEffect(() => (problem ? watch(["committed"], () => setProblem(null)) : undefined), [problem]);

  async function chosen(event) {
    setProblem(null);
    try {
      await onChoose(options[event.target.selectedIndex][0]);
    } catch (error) {
      setProblem(error.message);
    }
  }

  const captionLabel = caption && h("label", { htmlFor: id }, caption);
  return h(
    "span",
    { className: classes("field", className) },
    remark ? h("span", { className: "remarked" }, captionLabel, ` (${remark})`) : captionLabel,
    h(
      "select",
      { id, value: String(value), "aria-label": label, onChange: chosen, ...rest },
      options.map(([option, text, disabled]) =>
        h("option", { key: option, value: String(option), disabled }, text),
      ),
    ),
    problem && h("span", { className: "field-problem", role: "alert" }, problem),
  );
}
