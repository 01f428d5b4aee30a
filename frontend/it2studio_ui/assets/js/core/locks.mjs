// @ts-check
// The parts of the open design that an assignment locks. The server checks again on submission.
import { canonical, own, withValue } from "./objects.mjs";
import { getState, useSession } from "./state.mjs";

/**
 * @typedef {(string | number)[]} Path Keys and indices into a design; "*" is every item of a list.
 * @typedef {{ key: string, label: string, paths: Path[] }} Lock As in teaching/locks.py.
 */

/** A rule means the same whether or not it writes these out. */
const USUAL = { weight: 1, connective: "and" };

/** @type {(node: any, path: Path) => unknown} */
function valueAt(node, [step, ...rest]) {
  if (step === undefined || node === undefined) return node;
  if (step === "*") return node.map((/** @type {unknown} */ item) => valueAt(item, rest));
  return valueAt(own(node, step) ?? own(USUAL, step), rest);
}

/** @type {(lock: Lock | undefined) => string | undefined} */
const reasonFor = (lock) => lock && `${lock.label} are locked in this assignment.`;

/**
 * Why `after` may not follow `before`, if it may not.
 * @type {(locks: Lock[], before: object, after: object) => string | undefined}
 */
export function objection(locks, before, after) {
  /** @param {Path} path */
  function changes(path) {
    const [then, now] = [valueAt(before, path), valueAt(after, path)];
    return then !== now && canonical(then) !== canonical(now);
  }
  return reasonFor(locks.find(({ paths }) => paths.some(changes)));
}

/** @type {(source: any, target: any, path: Path) => any} */
function restored(source, target, [step, ...rest]) {
  if (step === undefined || source === undefined || target === undefined) return source;
  if (step !== "*")
    return withValue(target, [step], restored(own(source, step), own(target, step), rest));
  if (source.length !== target.length) return source;
  return target.map((/** @type {unknown} */ item, /** @type {number} */ index) =>
    restored(source[index], item, rest),
  );
}

/**
 * `design` with its locked parts as `source` has them.
 * @type {(locks: Lock[], source: object, design: object) => any}
 */
export const withLockedParts = (locks, source, design) =>
  locks.flatMap(({ paths }) => paths).reduce((made, path) => restored(source, made, path), design);

/**
 * Why the part at `place` cannot be edited, if it cannot.
 * @type {(place: Path, locks?: Lock[]) => string | undefined}
 */
export function lockOn(place, locks = getState().locks) {
  /** @param {Path} path */
  const holds = (path) => path.every((step, depth) => step === "*" || step === place[depth]);
  return reasonFor(locks.find(({ paths }) => paths.some(holds)));
}

/** `lockOn` as a hook. @param {Path} place */
export const useLock = (...place) => useSession((state) => lockOn(place, state.locks));

/** Why rules cannot be added or removed, if they cannot. */
export function useLockOnRules() {
  const [conditions, consequents] = [useLock("rules", 0, "if"), useLock("rules", 0, "then")];
  return conditions ?? consequents;
}
