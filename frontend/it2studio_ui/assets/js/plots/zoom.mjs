// @ts-check
// Zooming and panning a plot by pointer, wheel, fingers and keys.
import { clamp, middle, span } from "../core/numbers.mjs";
import { useEffect, useEffectEvent, useState } from "../core/react.mjs";
import { isDragging, startDrag } from "./drag.mjs";

/** @typedef {number[]} Range */
/** @typedef {ReturnType<typeof useZoom>} Zoom */

export const ZOOM_STEP = 1.5;
const PAN_STEP = 0.1;
const WHEEL_PIXELS = 120; // of turning, for a factor of e
/** @type {Record<string, number[]>} */
const PAN_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** @type {Record<string, number>} */
const ZOOM_KEYS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP };

/**
 * The part of each axis that is on show. It starts as `homes`, stays within `limits`, is magnified
 * `most` times at most, and starts afresh when `subject` changes.
 * @param {string} subject
 * @param {Range[]} homes
 * @param {{ most: number, limits?: Range[] }} options
 */
export function useZoom(subject, homes, { most, limits = homes }) {
  const [view, setView] = useState(/** @type {{ subject: string, domains: Range[] }?} */ (null));
  const shown = (/** @type {typeof view} */ now) =>
    now?.subject === subject ? now.domains : homes;

  /** Magnifies about the place `about`, and moves by `shift`: both as shares of each axis. */
  function change({ factor = 1, about = [0.5, 0.5], shift = [0, 0] }) {
    setView((now) => {
      const domains = shown(now).map((domain, axis) => {
        const [first, last] = limits[axis];
        const width = clamp(span(domain) / factor, span(homes[axis]) / most, last - first);
        const low = domain[0] + about[axis] * (span(domain) - width) + shift[axis] * width;
        const start = clamp(low, first, last - width);
        return [start, start + width];
      });
      const isHome = domains.every((domain, axis) =>
        domain.every((end, at) => Math.abs(end - homes[axis][at]) < 1e-6 * span(domain)),
      );
      return isHome ? null : { subject, domains };
    });
  }
  const domains = shown(view);
  return { domains, isZoomed: domains !== homes, change, reset: () => setView(null) };
}

/**
 * Lets the element `frame` work `zoom`, and returns the listeners to attach to it. The wheel alone
 * and one finger's swipe up or down are left to scroll the page.
 * @param {import("react").RefObject<HTMLElement | null>} frame
 * @param {Zoom} zoom
 * @param {{ pixels: Range }[]} scales One for each axis that zooms, if any does.
 */
export function useZoomGestures(frame, zoom, scales) {
  /** @type {(pixels: number[]) => number[]} */
  const draggedBy = (pixels) => scales.map((scale, axis) => -pixels[axis] / span(scale.pixels));

  /** @type {(client: number[]) => number[]} */
  function sharesAt(client) {
    const { left = 0, top = 0 } = frame.current?.getBoundingClientRect() ?? {};
    const place = [client[0] - left, client[1] - top];
    return scales.map(({ pixels }, axis) => clamp((place[axis] - pixels[0]) / span(pixels), 0, 1));
  }

  const turned = useEffectEvent((/** @type {WheelEvent} */ event) => {
    const { deltaX, deltaY, clientX, clientY } = event;
    const isZoom = event.ctrlKey || event.metaKey;
    const isPan = zoom.isZoomed && (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY));
    if (!scales.length || (!isZoom && !isPan)) return;
    event.preventDefault();
    if (isDragging()) return;
    const factor = Math.exp(-clamp(deltaY, -40, 40) / WHEEL_PIXELS);
    if (isZoom) zoom.change({ factor, about: sharesAt([clientX, clientY]) });
    else zoom.change({ shift: draggedBy([-(deltaX || deltaY), 0]) });
  });

  const pinched = useEffectEvent(
    (/** @type {Pinch} */ from, /** @type {Pinch} */ to) =>
      scales.length > 0 &&
      zoom.change({
        factor: to.gap / from.gap,
        about: sharesAt(from.centre),
        shift: draggedBy(to.centre.map((pixel, axis) => pixel - from.centre[axis])),
      }),
  );

  // React's own listeners for these events are passive, and could not keep the page still.
  useEffect(() => {
    const listening = new AbortController();
    const options = { passive: false, signal: listening.signal };
    /** @type {Pinch?} */
    let last = null;
    /** @param {TouchEvent} event */
    function touched(event) {
      const now = pinchOf(event.touches);
      const isOnHandle = /** @type {Element} */ (event.target).closest("[role=slider]");
      const isMove = event.type === "touchmove";
      if (isMove && event.cancelable && (now || isOnHandle)) event.preventDefault();
      if (isMove && now && last) pinched(last, now);
      last = now;
    }
    frame.current?.addEventListener("wheel", (event) => turned(event), options);
    frame.current?.addEventListener("touchstart", touched, options);
    frame.current?.addEventListener("touchmove", touched, options);
    return () => listening.abort();
  }, [frame]);

  return {
    /** @param {import("react").PointerEvent} down */
    onPointerDown(down) {
      if (/** @type {Element} */ (down.target).closest("button")) return;
      let last = [0, 0];
      /** @param {number[]} now */
      function move(...now) {
        zoom.change({ shift: draggedBy(last.map((pixel, axis) => now[axis] - pixel)) });
        last = now.slice(0, 2);
      }
      startDrag(down, { move, end() {} });
    },
    /** @param {import("react").KeyboardEvent} event */
    onKeyDown(event) {
      const { key } = event;
      // A handle has had the arrow key already.
      if (event.defaultPrevented || event.ctrlKey || event.metaKey) return;
      if (key === "0") zoom.reset();
      else if (ZOOM_KEYS[key]) zoom.change({ factor: ZOOM_KEYS[key] });
      else if (PAN_KEYS[key]?.slice(0, scales.length).some(Boolean))
        zoom.change({ shift: PAN_KEYS[key].map((way) => way * PAN_STEP) });
      else return;
      event.preventDefault();
    },
  };
}

/** @typedef {{ centre: number[], gap: number }} Pinch */

/** @type {(touches: TouchList) => Pinch?} */
function pinchOf(touches) {
  if (touches.length !== 2) return null;
  const [xs, ys] = [
    [touches[0].clientX, touches[1].clientX],
    [touches[0].clientY, touches[1].clientY],
  ];
  return { centre: [middle(xs), middle(ys)], gap: Math.hypot(span(xs), span(ys)) || 1 };
}
