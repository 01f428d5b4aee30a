// @ts-check
// The sets that follow an edited one: the rest of the selection, mirror images and neighbours.
import { sum } from "../core/numbers.mjs";
import { getState } from "../core/state.mjs";
import { isCentral, symmetric, withImages } from "./mirroring.mjs";
import { knotsOf, partitioned } from "./partition.mjs";
import { groupOf } from "./selection.mjs";
import { faultOf, handleNamed } from "./shapes.mjs";

/** @import { FuzzySet, Handle, Variable } from "./handleKinds.mjs" */
/** @import { Place } from "./selection.mjs" */

/**
 * Returns the function from the set at `place`, as `handle` has changed it, to all of its
 * variable's sets. That gives a sentence instead if the others cannot follow.
 * @type {(place: Place, handle: Handle) => (edited: FuzzySet) => FuzzySet[] | string}
 */
export function followersOf(place, handle) {
  const { committed, aids } = getState();
  /** @type {Variable} */
  const variable = committed[place.side][place.variable];
  const { sets: before, range } = variable;
  const name = handle.movesAll ? "position" : handle.name;
  // Points of two lists have only their number in common.
  const group = handle.lift ? [place.set] : groupOf(place);
  const knots = aids.sumToOne && !handle.upright ? knotsOf(before) : [];

  return (edited) => {
    if (edited === before[place.set]) return before;
    const change = sum(handleNamed(edited, range, name)?.value ?? NaN, -handle.value);
    let sets = [...before];
    for (const index of group) {
      const own = index === place.set ? handle : handleNamed(before[index], range, name);
      if (!own) continue;
      if (own !== handle && Number.isNaN(change)) return "the selected sets must keep their shape";
      const changed = own === handle ? edited : own.apply(sum(own.value, change));
      const kept =
        aids.mirror && isCentral(variable, index) ? symmetric(changed, own, range) : changed;
      if (!kept && own === handle) return "Mirror keeps this set symmetric about the middle";
      sets[index] = kept ?? before[index];
    }
    if (aids.mirror) sets = withImages(variable, sets, group);
    const joined = partitioned(before, sets, knots, Boolean(handle.movesAll));
    if (!joined) return "the neighbours could not sum to one";
    const broken = joined.find((set, index) => set !== before[index] && faultOf(set));
    return broken ? `in ${broken.name}, ${faultOf(broken)}` : joined;
  };
}
