import Choice from "../controls/Choice.mjs";
import Panel from "../controls/Panel.mjs";
import { offerUndo } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { short } from "../core/numbers.mjs";
import { Fragment, h, Mantine } from "../core/react.mjs";
import { fieldsOver, Pair } from "../jobs/settings.mjs";
import { captionOf, Coefficients, proposing, valueOf } from "./fields.mjs";
import { closeLoop, openExample } from "./PlantChooser.mjs";

/** A polynomial in T·s, written out in s. */
function polynomial(coefficients, scale) {
  const terms = coefficients
    .map((value, index) => [value, coefficients.length - 1 - index])
    .filter(([value]) => value);
  return terms.map(([value, power], index) => {
    const size = short(Math.abs(value) * scale ** power, 4);
    const sign = value < 0 ? " − " : index ? " + " : "";
    const parts = [
      power && size === "1" ? "" : size,
      power ? "s" : "",
      power > 1 && h("sup", null, power),
    ];
    return h(Fragment, { key: index }, sign, ...parts);
  });
}

function Formula({ numerator, denominator, gain = 1, time_scale: scale = 1, dead_time: delay }) {
  const top = polynomial(
    numerator.map((value) => gain * value),
    scale,
  );
  return h(
    "div",
    { className: "formula", role: "math", "aria-label": "The transfer function" },
    "G(s) =",
    h(
      "span",
      { className: "fraction" },
      h("span", null, top.length ? top : "0"),
      h("span", null, polynomial(denominator, scale)),
    ),
    Boolean(delay) && h("span", null, "e", h("sup", null, `−${short(delay, 4)}s`)),
  );
}

export default function PlantForm({ design, plant, plants }) {
  const values = design.control.plant;
  const set = proposing(["plant"], "Change the plant");
  const shown = Object.fromEntries(
    plant.quantities.map((each) => [each.name, valueOf(design, each)]),
  );
  const { number } = fieldsOver(shown, set);
  const coefficients = (key, caption) =>
    h(Coefficients, { caption, values: values[key], onCommit: (typed) => set(key, typed) });

  async function changeKind(kind) {
    await closeLoop(kind);
    offerUndo("The loop and the scenarios are now the new plant's.");
  }
  return h(
    Panel,
    { title: "Plant" },
    h(Choice, {
      caption: "Kind",
      value: plant.kind,
      options: plants.map(({ kind, title }) => [kind, title]),
      onChoose: changeKind,
    }),
    plant.has_polynomials
      ? h(
          Fragment,
          null,
          h(Formula, values),
          coefficients("numerator", "Numerator, highest power first"),
          coefficients("denominator", "Denominator"),
        )
      : h("p", { className: "why equations" }, plant.equations),
    h(
      Pair,
      null,
      plant.quantities.map((each) => number(each.name, captionOf(each))),
    ),
    plant.has_polynomials &&
      h(
        "p",
        { className: "why" },
        "The time scale multiplies every s. A scenario can change it, the gain and the dead time.",
      ),
    h(
      Mantine.Button,
      {
        variant: "subtle",
        size: "compact-xs",
        className: "on-its-own",
        onClick: () => openExample(plant.example).catch(notifyError),
      },
      "Open this plant's example",
    ),
  );
}
