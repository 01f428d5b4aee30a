// @ts-check
// How far a point lies from the data that a design was fitted to: see engine/data_distance.py.

/** @import { Part } from "./grades.mjs" */

/** @type {(a: number[], b: number[]) => number} */
const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);

/** @type {(value: number, most: number) => number} */
const within = (value, most) => Math.min(Math.max(value, -most), most);

/**
 * The part of `vector` that is at right angles to the orthonormal `basis`.
 * @type {(vector: number[], basis: number[][]) => number[]}
 */
const residual = (vector, basis) =>
  basis.reduce((rest, unit) => {
    const along = dot(rest, unit);
    return rest.map((value, at) => value - along * unit[at]);
  }, vector);

/**
 * The Mahalanobis distance from a cluster, given as a row for each input. In units of the spreads,
 * with loadings W, that of an offset r is the distance of [r, 0] from the columns of [W, I].
 * @type {(cluster: number[][]) => (x: number[]) => number}
 */
function distanceFrom(cluster) {
  const zeros = cluster[0].slice(2).map(() => 0);
  /** @type {number[][]} */
  const basis = [];
  zeros.forEach((_, factor) => {
    const loadings = cluster.map((row) => within(row[2 + factor] / row[1], 1e5));
    const column = residual([...loadings, ...zeros.with(factor, 1)], basis);
    basis.push(column.map((value) => value / Math.hypot(...column)));
  });
  return (x) => {
    const offsets = cluster.map(([centre, spread], at) => within((x[at] - centre) / spread, 1e100));
    const rest = residual([...offsets, ...zeros], basis);
    return Math.sqrt(dot(rest, rest));
  };
}

/**
 * A point's distance from the nearest cluster, as a multiple of the summary's limit.
 * @type {(design: Part) => (point: number[]) => number}
 */
export function dataDistanceOf({ inputs, data }) {
  /** @type {[string, number[][]][]} */
  const tables = Object.entries(data?.clusters ?? {});
  if (!tables.length) return () => 0;
  const names = inputs.map((/** @type {Part} */ { name }) => name);
  const columns = tables.map(([name]) => names.indexOf(name));
  const clusters = tables[0][1].map((_, at) => distanceFrom(tables.map(([, table]) => table[at])));
  return (point) => {
    const x = columns.map((column) => point[column]);
    return Math.min(...clusters.map((distance) => distance(x))) / data.limit;
  };
}
