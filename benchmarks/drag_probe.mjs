// Runs in the page. Times each pointer move until a frame shows its answer, or a later one's.
export default async function probe(part) {
  // The interactive file has its modules in an import map.
  const main = document.querySelector("script[src$='main.mjs']")?.src;
  const { watch } = await import(main ? new URL("core/state.mjs", main) : "js/core/state.mjs");
  const record = { frames: [], delays: [], size: null, answers: 0 };
  const madeAt = new Map();
  let unanswered = [];
  let lastMove = 0;

  for (const name of ["pointerrawupdate", "pointermove"])
    addEventListener(name, (event) => (lastMove = event.timeStamp), { capture: true });
  watch(["design"], ({ design, dragging }) => {
    if (!dragging) return;
    madeAt.set(design, lastMove);
    unanswered.push(lastMove);
  });
  watch([part], (state) => {
    const newest = madeAt.get(state[part]?.design);
    if (newest === undefined || !state.dragging) return;
    const answered = unanswered.filter((time) => time <= newest);
    unanswered = unanswered.slice(answered.length);
    record.size = state[part].axes?.[0].length ?? null;
    record.answers += 1;
    // A message posted from a frame callback arrives once that frame has been drawn.
    const channel = new MessageChannel();
    channel.port1.onmessage = () => {
      record.delays.push(...answered.map((time) => performance.now() - time));
    };
    requestAnimationFrame(() => channel.port2.postMessage(null));
  });
  requestAnimationFrame(function frame(time) {
    if (madeAt.size) record.frames.push(time);
    requestAnimationFrame(frame);
  });
  return record;
}
