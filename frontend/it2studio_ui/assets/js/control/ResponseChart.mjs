import Chart from "../charts/Chart.mjs";
import { curve, figure, nearestIndex, rangeAround } from "../charts/series.mjs";
import { span } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import Brush from "./Brush.mjs";

const MOST_FLATTENING = 12;

/** A range that shows a lasting oscillation whole, but that a runaway cannot flatten the rest in. */
function rangeFor(lines, extra) {
  const around = (some, room) => rangeAround([...some.map(({ values }) => values), ...extra], room);
  const whole = around(lines);
  const stable = lines.filter(({ unstable }) => !unstable);
  const kept = stable.length ? stable : lines.filter(({ fault }) => !fault);
  if (!kept.length || span(whole) <= MOST_FLATTENING * span(around(kept))) return whole;
  const [least, most] = around(kept, 1);
  return [Math.max(whole[0], least), Math.min(whole[1], most)];
}

/**
 * One scenario's `signal`, which picks a list from a response, within the times of `range`.
 * `onMoment` is given the index of a click, and `onRange` the times of a drag.
 */
export default function ResponseChart(props) {
  const { scenario, controllers, signal, title, brief, withSetPoint, onMoment, onRange } = props;
  // A small chart has room for the unit alone.
  const unit = title.match(/\((.*)\)/)?.[1] ?? title.split(" ")[0];
  const { name, responses } = scenario;
  const range = props.range ?? [0, scenario.time.at(-1)];
  const first = Math.max(nearestIndex(scenario.time, range[0]) - 1, 0);
  const end = nearestIndex(scenario.time, range[1]) + 2;
  const inView = (values) => values.slice(first, end);
  const [time, wanted] = [scenario.time, scenario.set_point].map(inView);
  const lines = controllers.flatMap(([key, look, label]) => {
    const values = responses[key] && signal(responses[key]);
    return values ? { look, label, values: inView(values), ...responses[key].metrics } : [];
  });
  const extra = withSetPoint ? [wanted, lines[0]?.values.slice(0, 1) ?? []] : [];
  const momentAt = (place, x) => nearestIndex(time, x.invert(place.x));

  function describe(place, x) {
    const at = momentAt(place, x);
    const values = lines.map(({ label, values }) => `${label}: ${figure(values[at])}`);
    return [h("strong", null, `t = ${figure(time[at])} s`), ...values];
  }
  return h(
    Chart,
    {
      label: `${title} in the scenario ${name}`,
      across: { title: !brief && "Time (s)", range },
      up: { title: brief ? unit : title, range: rangeFor(lines, extra) },
      describe,
      onPick: onMoment && ((place, x) => onMoment(first + momentAt(place, x))),
    },
    (x, y) => [
      withSetPoint && curve("wanted", time, wanted, x, y),
      ...lines.toReversed().map(({ look, values }) => curve(look, time, values, x, y)),
      onRange && h(Brush, { key: "brush", x, y, onRange }),
    ],
  );
}
