// @ts-check
import { useEffect } from "../core/react.mjs";

/** While shown, a key presses the button whose `aria-keyshortcuts` names it. */
export default function Keys() {
  useEffect(() => {
    /** @param {KeyboardEvent} event */
    function press(event) {
      const isTyping = /** @type {Element} */ (event.target).matches(":read-write, select");
      if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
      const button = document.querySelector(
        `button[aria-keyshortcuts~="${CSS.escape(event.key)}" i]`,
      );
      if (!(button instanceof HTMLElement)) return;
      event.preventDefault();
      button.click();
    }
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, []);
  return null;
}
