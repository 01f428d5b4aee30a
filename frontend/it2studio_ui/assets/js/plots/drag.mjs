// Pointer and keyboard input for everything that can be dragged.

let drags = 0;

/** Whether a pointer is down on something that it drags, even if it has not moved yet. */
export const isDragging = () => drags > 0;

/**
 * Follows the pointer from a pointerdown. `move` gets the distance from the start in pixels, and
 * the event. Then `end` runs, or `cancel` on Escape, a second finger or the browser's taking over.
 */
export function startDrag(down, { move, end, cancel = end }) {
  if (down.button !== 0 || !down.isPrimary) return;
  down.stopPropagation();
  const listening = new AbortController();
  const on = (name, listener) =>
    addEventListener(name, listener, { capture: true, signal: listening.signal });
  const mine = (listener) => (event) => event.pointerId === down.pointerId && listener(event);
  const finish = (then) => () => {
    listening.abort();
    drags -= 1;
    then();
  };
  // Capture keeps other things from lighting up under the pointer on its way.
  down.currentTarget.setPointerCapture(down.pointerId);
  drags += 1;
  let [last, isFirstOfFrame] = [null, true];
  function follow(event) {
    if (event.clientX !== last?.clientX || event.clientY !== last.clientY)
      move(event.clientX - down.clientX, event.clientY - down.clientY, event);
    [last, isFirstOfFrame] = [event, event.type === "pointermove"];
  }
  on("pointermove", mine(follow));
  // A pointermove waits for the next frame. A raw update, where there is one, comes at once.
  on(
    "pointerrawupdate",
    mine((event) => isFirstOfFrame && follow(event)),
  );
  on("pointerup", mine(finish(end)));
  on("pointercancel", mine(finish(cancel)));
  on("pointerdown", finish(cancel));
  on("keydown", (event) => {
    // Alt, let go by itself, would otherwise open the browser's menu.
    if (["Escape", "Alt"].includes(event.key)) event.preventDefault();
    if (event.key === "Escape") finish(cancel)();
  });
}

const ARROWS = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
};

/** A keydown listener that gives `step` the signed number of steps: 1, or 10 with Shift. */
export const onArrows = (step) => (event) => {
  if (!ARROWS[event.key]) return;
  event.preventDefault();
  step(ARROWS[event.key] * (event.shiftKey ? 10 : 1), event.key);
};

/** What makes an element a slider to assistive technology. */
export function sliderProps(label, value, [low, high]) {
  return {
    role: "slider",
    tabIndex: 0,
    "aria-label": label,
    "aria-valuenow": value,
    "aria-valuemin": Math.min(low, value),
    "aria-valuemax": Math.max(high, value),
  };
}
