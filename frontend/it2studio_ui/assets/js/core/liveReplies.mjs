// @ts-check
// Reads what the live socket sends: see api/live_replies.py.

const NO_RULE_FIRED = 2 ** 16 - 1;
const decoder = new TextDecoder();

/**
 * The number of the question that a frame answers, and the reply as its HTTP route would give it.
 * @param {ArrayBuffer} frame
 * @returns {{ id: number, reply: any }}
 */
export function readReply(frame) {
  const start = 4 + new DataView(frame).getUint32(0, true);
  const header = decoder.decode(new Uint8Array(frame, 4, start - 4));
  const { id, reply, extent, units = {} } = JSON.parse(header);
  if (!extent) return { id, reply };
  const [columns, rows] = [reply.axes[0].length, reply.axes[1].length];
  const gridBytes = 2 * columns * rows;
  const middle = frame.byteLength - gridBytes * (1 + Object.keys(units).length);
  const firing = new Float32Array(frame, start, (middle - start) / 4);
  const levels = new Uint16Array(frame, middle);
  const step = (extent[1] - extent[0]) / (NO_RULE_FIRED - 1);
  reply.at_point.firing = [];
  for (let at = 0; at < firing.length; at += 2)
    reply.at_point.firing.push([firing[at], firing[at + 1]]);
  reply.values = [];
  reply.no_rule_fired = [];
  for (let row = 0; row < rows; row += 1) {
    const values = [];
    for (const level of levels.subarray(row * columns, (row + 1) * columns))
      values.push(level === NO_RULE_FIRED ? null : extent[0] + level * step);
    reply.values.push(values);
    reply.no_rule_fired.push(values.map((value) => value === null));
  }
  Object.entries(units).forEach(([name, unit], number) => {
    const counts = new Int16Array(frame, middle + gridBytes * (number + 1));
    reply[name] = Array.from({ length: rows }, (_, row) =>
      Array.from(counts.subarray(row * columns, (row + 1) * columns), (count) => count * unit),
    );
  });
  if (reply.undefined) {
    /** @type {number[][]} */ (reply.undefined).forEach((flags, row) =>
      flags.forEach((flag, column) => (reply.no_rule_fired[row][column] &&= !flag)),
    );
  }
  return { id, reply };
}
