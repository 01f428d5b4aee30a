// Pointer and keyboard input for everything that can be dragged.

/**
 * Follows the pointer from a pointerdown. `move` gets the distance from the start in pixels,
 * then `end` runs, or `cancel` if Escape is pressed or the browser takes the gesture over.
 */
export function startDrag(down, { move, end, cancel = end }) {
  if (down.button !== 0) return;
  down.stopPropagation();
  const listening = new AbortController();
  const on = (name, listener) => addEventListener(name, listener, { signal: listening.signal });
  const mine = (listener) => (event) => event.pointerId === down.pointerId && listener(event);
  const finish = (then) => () => {
    listening.abort();
    then();
  };
  // Capture keeps other things from lighting up under the pointer on its way.
  down.currentTarget.setPointerCapture(down.pointerId);
  let [last, isFirstOfFrame] = [null, true];
  function follow(event) {
    if (event.clientX !== last?.clientX || event.clientY !== last.clientY)
      move(event.clientX - down.clientX, event.clientY - down.clientY);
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
  on("keydown", (event) => event.key === "Escape" && finish(cancel)());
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
