// @ts-check
// Where handles are drawn, so that none covers another.
import { clamp } from "../core/numbers.mjs";

/** @import { Scale } from "./dragging.mjs" */
/** @import { Handle } from "./handleKinds.mjs" */

/**
 * @typedef {object} Spot
 * @property {Handle} handle
 * @property {number[]} own Its true place, in pixels.
 * @property {number[]} at Where it is drawn.
 */

/** Pixels between the centres of two handles; a finger needs more than a mouse. */
export const APART = matchMedia("(pointer: coarse)").matches ? 22 : 12;
// More handles than this could not be kept apart and still be near their places.
const MOST_SPREAD = 40;
// Steps [across, towards the plot's middle]. Those that keep a handle over its value come first.
const DETOURS = [0, 1, -1, 2, -2].flatMap((across) => [0, 1, 2, 3].map((up) => [across, up]));

/**
 * A spot for each handle. Of a long list of points, those that have no room are left out until a
 * zoom makes some; the handle named `kept` always has room.
 * @type {(handles: Handle[], x: Scale, y: Scale, kept?: string) => Spot[]}
 */
export function spotsOf(handles, x, y, kept) {
  const drawn = handles.filter(({ typedOnly }) => !typedOnly);
  const isCrowded = drawn.length > MOST_SPREAD;
  const rank = (/** @type {Handle} */ { name, upright }) =>
    Number(isCrowded && (name === kept || Boolean(upright)));
  /** @type {Map<Handle, Spot>} */
  const spots = new Map();
  /** @type {number[][]} */
  const taken = [];
  const isFree = (/** @type {number[]} */ [left, top]) =>
    taken.every((at) => Math.max(Math.abs(at[0] - left), Math.abs(at[1] - top)) > APART - 0.01);

  for (const handle of drawn.toSorted((a, b) => rank(b) - rank(a))) {
    const own = [x.pinned(handle.at), y(handle.grade)];
    // The two ends of an interval part evenly when they meet.
    const gap = handle.twin === undefined ? APART : Math.abs(x.pinned(handle.twin) - own[0]);
    const parting = (Math.max(APART - gap, 0) / 2) * (handle.name.startsWith("left") ? -1 : 1);
    const inwards = handle.grade > 0.5 ? APART : -APART;
    const at = (isCrowded && !rank(handle) ? DETOURS.slice(0, 1) : DETOURS)
      .map(([across, up]) => [
        own[0] + parting + across * APART,
        clamp(own[1] + up * inwards, y.pixels[1], y.pixels[0]),
      ])
      .find(isFree);
    if (!at) continue;
    taken.push(at);
    spots.set(handle, { handle, own, at });
  }
  return drawn.flatMap((handle) => spots.get(handle) ?? []);
}
