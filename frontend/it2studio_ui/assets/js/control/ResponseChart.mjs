import Chart from "../charts/Chart.mjs";
import { curve, figure, nearestIndex, rangeAround } from "../charts/series.mjs";
import { h } from "../core/react.mjs";

/** A range for the responses that an unstable one cannot flatten. */
function rangeFor({ set_point: wanted, responses }, shown, signal) {
  const all = shown.map(([name]) => responses[name]);
  const calm = all.filter(({ metrics }) => !metrics.unstable).map((each) => each[signal]);
  const lists = all.map((each) => each[signal]);
  const extra = signal === "output" ? [wanted, [lists[0]?.[0] ?? 0]] : [];
  if (calm.length === lists.length || !(calm.length + extra.length))
    return rangeAround([...lists, ...extra]);
  const [[low, high], [least, most]] = [
    rangeAround([...lists, ...extra]),
    rangeAround([...calm, ...extra], 1),
  ];
  return [Math.max(low, least), Math.min(high, most)];
}

/** One scenario's `signal` ("output" or "control"). `onMoment` is given the index of a click. */
export default function ResponseChart({ scenario, controllers, signal, title, brief, onMoment }) {
  // A small chart has room for the unit alone.
  const unit = title.match(/\((.*)\)/)?.[1] ?? title.split(" ")[0];
  const { name, time, set_point: wanted, responses } = scenario;
  const shown = controllers.filter(([key]) => responses[key]);
  const momentAt = (place, x) => nearestIndex(time, x.invert(place.x));

  function describe(place, x) {
    const at = momentAt(place, x);
    const values = shown.map(([key, , label]) => `${label}: ${figure(responses[key][signal][at])}`);
    return [h("strong", null, `t = ${figure(time[at])} s`), ...values];
  }
  return h(
    Chart,
    {
      label: `${title} in the scenario ${name}`,
      across: { title: !brief && "Time (s)", range: [0, time.at(-1)] },
      up: { title: brief ? unit : title, range: rangeFor(scenario, shown, signal) },
      describe,
      onPick: (place, x) => onMoment(momentAt(place, x)),
    },
    (x, y) => [
      signal === "output" && curve("wanted", time, wanted, x, y),
      ...shown.toReversed().map(([key, look]) => curve(look, time, responses[key][signal], x, y)),
    ],
  );
}
