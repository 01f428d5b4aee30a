// @ts-check
// A classifier's regions as SVG paths, in units of a grid's cells. A border lies where the lead of
// one class, interpolated between two samples, gives way to that of the other.

/** @typedef {{ winners: number[][], margin: number[][], clearance: number[][] }} Standing */

export const NO_CLASS = -1;
// So that a class which wins only a tie still has its place.
const LEAST_LEAD = 1e-12;
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/**
 * What a sample of the grid says, in words.
 * @type {(design: { outputs: { name: string }[] }, winner: number, clearance: number) => string}
 */
export function labelText({ outputs }, winner, clearance) {
  if (winner === NO_CLASS) return "No rule gives a class";
  return clearance > 0 ? outputs[winner].name : `${outputs[winner].name}, but undecided`;
}

/**
 * Marching squares: the part of one cell where the values are above 0, and its edges in the cell.
 * @type {(corners: number[], column: number, row: number) => string[]}
 */
function partOfCell(corners, column, row) {
  /** @type {string[][]} */
  const [points, crossings] = [[], []];
  corners.forEach((value, from) => {
    const to = (from + 1) % 4;
    /** @param {number} share */
    const along = (share) =>
      [column, row]
        .map((start, axis) => start + CORNERS[from][axis] * (1 - share) + CORNERS[to][axis] * share)
        .map((place) => Math.round(100 * place) / 100)
        .join(" ");
    if (value > 0) points.push(along(0));
    if (value > 0 === corners[to] > 0) return;
    crossings.push(along(value / (value - corners[to])));
    points.push(crossings[crossings.length - 1]);
  });
  // An edge runs from where the outline leaves the sides to where it comes back.
  if (corners[0] <= 0) crossings.push(...crossings.splice(0, 1));
  const edges = crossings.map((place, number) => (number % 2 ? "L" : "M") + place);
  return [`M${points.join("L")}z`, edges.join("")];
}

/** Where `field` is above 0, and the border of that. @param {number[][]} field */
function above(field) {
  let [area, border] = ["", ""];
  for (let row = 0; row < field.length - 1; row += 1) {
    const [low, high] = [field[row], field[row + 1]];
    let start = 0;
    for (let at = 0; at < low.length; at += 1) {
      const inside = +(low[at] > 0) + +(low[at + 1] > 0) + +(high[at + 1] > 0) + +(high[at] > 0);
      if (inside === 4) continue;
      if (start < at) area += `M${start} ${row}H${at}v1H${start}z`;
      start = at + 1;
      if (!inside || start === low.length) continue;
      const [part, edges] = partOfCell([low[at], low[at + 1], high[at + 1], high[at]], at, row);
      area += part;
      border += edges;
    }
  }
  return { area, border };
}

/**
 * For each class that wins somewhere: its `area`, that area's `border`, and the `decided` part.
 * @param {Standing} standing
 */
export function outlinesOf({ winners, margin, clearance }) {
  const present = [...new Set(winners.flat())].filter((winner) => winner !== NO_CLASS);
  return present.map((own) => {
    /** @param {(isOwn: boolean, lead: number, clear: number) => number} value */
    const field = (value) =>
      winners.map((cells, row) =>
        cells.map((winner, at) =>
          winner === NO_CLASS ? -1 : value(winner === own, margin[row][at], clearance[row][at]),
        ),
      );
    const whole = above(field((isOwn, lead) => Math.max(lead, LEAST_LEAD) * (isOwn ? 1 : -1)));
    // Where it trails, the intervals are as wide, and the lead counts against it.
    const decided = above(
      field((isOwn, lead, clear) => (isOwn ? clear : Math.min(clear - 2 * lead, 0))),
    );
    return { winner: own, ...whole, decided: decided.area };
  });
}
