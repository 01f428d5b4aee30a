import Chart from "../charts/Chart.mjs";
import { curve, figure, rangeAround, Swatch } from "../charts/series.mjs";
import { Fragment, h } from "../core/react.mjs";

const NAMES = { t1: "Type-1", t1_longer: "Type-1, tuned longer", it2: "Type-2", pid: "PID" };
// These two carry on from where step 1 ended.
const SECOND = ["t1_longer", "it2"];

/** Each stage's best cost as a staircase over the candidates tried. */
function staircases(history, join) {
  return Object.keys(NAMES)
    .filter((stage) => history[stage]?.length)
    .map((stage) => {
      const offset = SECOND.includes(stage) ? join : 0;
      const points = [[0, history[stage][0][1]], ...history[stage]];
      const corners = points.flatMap(([tried, cost], index) => [
        [offset + tried, points[Math.max(index - 1, 0)][1]],
        [offset + tried, cost],
      ]);
      return { stage, tried: corners.map(([at]) => at), costs: corners.map(([, cost]) => cost) };
    });
}

/** `history` maps the stages t1, it2, t1_longer and pid to lists of [candidates, best cost]. */
export default function Convergence({ history = {}, title }) {
  const join = history.t1?.at(-1)[0] ?? 0;
  const lines = staircases(history, join);
  if (!lines.length)
    return h("p", { className: "why waiting" }, "The curve begins with the first step.");
  const costs = lines.flatMap((line) => line.costs);
  const [least, most] = [Math.min(...costs), Math.max(...costs)];
  const log = least > 0 && most > 5 * least;
  const end = Math.max(...lines.map(({ tried }) => tried.at(-1)), 1);
  const hasSecond = SECOND.some((stage) => history[stage]);

  function describe(place, x) {
    const at = x.invert(place.x);
    const here = lines.filter(({ tried }) => tried[0] <= at && at <= tried.at(-1));
    const cost = ({ tried, costs }) => figure(costs[tried.findLastIndex((n) => n <= at)], 5);
    const words = here.map((line) => `${NAMES[line.stage]}: ${cost(line)}`);
    return [h("strong", null, `${Math.round(at).toLocaleString("en")} candidates`), ...words];
  }
  function steps(x, y) {
    const [foot, top] = y.pixels;
    const edge = hasSecond ? x(join) : x.pixels[1];
    const name = (text, at) => h("text", { className: "step-name", x: at + 5, y: top + 13 }, text);
    return h(
      Fragment,
      null,
      h("rect", { className: "first-step", x: 0, y: top, width: edge, height: foot - top }),
      name("Step 1", x(0)),
      hasSecond && name("Step 2", Math.max(edge, x(0) + 44)),
      lines.map(({ stage, tried, costs }) => curve(stage, tried, costs, x, y)),
    );
  }
  const [low, high] = rangeAround([[least, most, least * 0.99]]);
  const range = log ? [least / 1.2, most * 1.5] : [low, high + 0.1 * (high - low)];
  return h(
    "div",
    { className: "chart-with-key", "data-testid": "convergence" },
    h(
      Chart,
      {
        label: "The best cost so far, over both steps",
        across: { title: "Candidates tried", range: [0, end] },
        up: { title, range },
        log,
        describe,
      },
      steps,
    ),
    h(
      "div",
      { className: "chart-key" },
      lines.map(({ stage }) => h("span", { key: stage }, h(Swatch, { kind: stage }), NAMES[stage])),
    ),
  );
}
