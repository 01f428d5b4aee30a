// @ts-check
// How far from a fitted design's data the point and the surface lie. Neither depends on the sets
// or the rules, so nothing is asked while those are dragged.
import { call } from "../core/api.mjs";
import { useReply } from "../core/reply.mjs";
import { useSession } from "../core/state.mjs";

/**
 * The reply of POST /data-distance, which is still the last one while the next is awaited.
 * @param {number[]} point
 * @param {number[]} axes
 * @param {number} size
 * @returns {{ values: number[] | number[][], at_point: number, asked: number[] } | undefined}
 */
export function useDataDistance(point, axes, size) {
  const design = useSession((state) => state.committed);
  /** @type {import("../categories/values.mjs").Input[]} */
  const inputs = design.inputs;
  const bare = { ...design, rules: [], inputs: inputs.map((input) => ({ ...input, sets: [] })) };
  const asked = JSON.stringify([bare.inputs, point, axes]);
  const { reply, error } = useReply(async () => {
    const found = await call("POST", "/data-distance", { design: bare, point, axes, size });
    return { ...found, asked: axes };
  }, [design.data, asked]);
  return error ? undefined : reply;
}
