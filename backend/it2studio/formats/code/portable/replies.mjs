// @ts-check
// What the workbench reads of three routes' replies, for a page that has no server.
import { decisionOf } from "./classes.mjs";
import { dataDistanceOf } from "./dataDistance.mjs";
import { evenSteps } from "./outputSets.mjs";
import { System } from "./system.mjs";

/** @import { Part } from "./grades.mjs" */

// Only work that would take longer than this makes a grid coarser than its `least_size`.
const PATIENCE_SECONDS = 2;
const FIRST_SIZE = 3;
const GROWTH = 5;

/** @type {(value: number) => number | null} */
const orNull = (value) => (Number.isNaN(value) ? null : value);

/** @type {(design: Part) => boolean} */
const hasFormulas = ({ rules }) =>
  rules.some((/** @type {Part} */ { then }) =>
    Object.values(then).some((each) => (each.lower ?? each).formula !== undefined),
  );

/**
 * `size` steps along each axis, or one for each category. The first axis changes fastest.
 * @param {Part} request
 * @param {number} size
 */
function gridOver({ design, point, axes }, size) {
  /** @type {number[][]} */
  const steps = axes.map((/** @type {number} */ axis) => {
    const { range, categories } = design.inputs[axis];
    return evenSteps(range, categories?.length ?? size);
  });
  /** @type {number[][]} */
  let points = [point];
  steps.forEach((values, at) => {
    points = values.flatMap((value) => points.map((each) => each.with(axes[at], value)));
  });
  const width = steps[0].length;
  /** @param {unknown[]} values */
  const shaped = (values) =>
    steps[1]?.map((_, row) => values.slice(row * width, (row + 1) * width)) ?? values;
  return { steps, points, shaped };
}

/**
 * The outputs on the finest grid that the request has time for. Coarser ones show what that is.
 * @param {System} system
 * @param {Part} request
 */
function finestGrid(system, request) {
  const { size: wanted, least_size: least = 2, seconds = Infinity, axes } = request;
  for (let size = Math.min(FIRST_SIZE, wanted); ;) {
    const [start, grid] = [performance.now(), gridOver(request, size)];
    const results = system.infer(grid.points);
    const taken = (performance.now() - start) / 1000;
    // Odd, so that the middle of the range is on the grid.
    const sizeWithin = (/** @type {number} */ time) =>
      Math.min(size * (time / taken) ** (1 / axes.length), GROWTH * size) | 1;
    const bearable = Math.min(least, sizeWithin(PATIENCE_SECONDS));
    const next = Math.min(wanted, Math.max(sizeWithin(seconds), bearable));
    if (next <= size || (size >= least && next < Math.min(wanted, 1.5 * size)))
      return { ...grid, ...results };
    size = next;
  }
}

/** @type {(system: System, point: number[]) => object} */
function firingAt(system, point) {
  const { outputs, left, right, noRuleFired, undefinedRules } = system.infer([point]);
  return {
    ...system.trace(point),
    outputs: outputs[0].map(orNull),
    left: left[0].map(orNull),
    right: right[0].map(orNull),
    no_rule_fired: noRuleFired[0],
    ...(hasFormulas(system.design) && { undefined_rules: undefinedRules[0] }),
    ...(system.design.classifier && { decision: labelAt(system, point) }),
  };
}

/** @type {(system: System, point: number[]) => object} */
function labelAt(system, point) {
  const { labels, probabilities, undecided } = system.classify([point]);
  return { label: labels[0], probabilities: probabilities[0].map(orNull), undecided: undecided[0] };
}

/** Who leads on a grid, and by how much. @param {ReturnType<typeof finestGrid>} grid */
function regionsOn({ shaped, outputs, left, right }) {
  const decisions = outputs.map((scores, row) => decisionOf(scores, left[row], right[row]));
  return {
    winners: shaped(decisions.map(({ winner }) => winner)),
    margin: shaped(decisions.map(({ margin }) => margin)),
    clearance: shaped(decisions.map(({ clearance }) => clearance)),
  };
}

/** @type {Record<string, (request: Part) => object>} */
const REPLIES = {
  "/firing": ({ design, point }) => firingAt(new System(design), point),
  "/surface"(request) {
    const system = new System(request.design);
    const grid = finestGrid(system, request);
    const { steps, shaped, outputs, left, right, noRuleFired, undefinedRules } = grid;
    /** @param {number[][]} rows */
    const numbers = (rows) => shaped(rows.map((row) => orNull(row[request.output])));
    return {
      axes: steps,
      values: numbers(outputs),
      no_rule_fired: shaped(noRuleFired.map((row) => row[request.output])),
      ...(hasFormulas(request.design) && {
        undefined: shaped(undefinedRules.map((row) => row[request.output].length > 0)),
      }),
      ...(request.interval && { left: numbers(left), right: numbers(right) }),
      ...(request.design.classifier && regionsOn(grid)),
      at_point: firingAt(system, request.point),
    };
  },
  "/data-distance"(request) {
    const distance = dataDistanceOf(request.design);
    const { steps, points, shaped } = gridOver(request, request.size);
    return { axes: steps, values: shaped(points.map(distance)), at_point: distance(request.point) };
  },
};

/**
 * A worker's `onmessage`. The answer goes to the port that came with the question.
 * @param {MessageEvent<{ route: string, request: Part }>} message
 */
export function answer({ data: { route, request }, ports: [port] }) {
  try {
    port.postMessage({ reply: REPLIES[route](request) });
  } catch (error) {
    port.postMessage({ failure: String(error) });
  }
}
