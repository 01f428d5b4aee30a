import Chart from "../charts/Chart.mjs";
import { short } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { titleOf } from "../plots/scale.mjs";
import Footprint from "../sets/Footprint.mjs";
import { gradesAt } from "../sets/shapes.mjs";

function preview(variable, index) {
  function describe(place, x) {
    const at = x.invert(place.x);
    const grades = (set) => [...new Set(gradesAt(set, at).map((grade) => grade.toFixed(2)))];
    const lines = variable.sets.map((set) => `${set.name}: ${grades(set).join(" to ")}`);
    return [h("strong", null, `${variable.name} = ${short(at, 4)}`), ...lines];
  }
  const axes = {
    across: { title: titleOf(variable), range: variable.range },
    up: { title: "grade", range: [0, 1.05] },
  };
  return h(
    Chart,
    { key: index, label: `The sets of ${variable.name}`, ...axes, describe },
    (x, y) => variable.sets.map((set, index) => h(Footprint, { key: index, set, index, x, y })),
  );
}

/** The sets of each variable that some rule asks about, only to look at. */
export default function SetsPreview({ design }) {
  const isAsked = ({ name }) => design.rules.some((rule) => Object.hasOwn(rule.if, name));
  const shown = [
    ...design.inputs.filter(isAsked),
    ...design.outputs.filter(({ sets }) => sets?.length),
  ];
  return h("div", { className: "sets-preview", "data-testid": "tuned-sets" }, shown.map(preview));
}
