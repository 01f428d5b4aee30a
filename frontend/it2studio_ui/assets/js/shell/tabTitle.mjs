// @ts-check
import { currentPath } from "../core/address.mjs";
import { getState, watch } from "../core/state.mjs";
import { pageOf } from "../saving/places.mjs";

/** The pages that show one design, and what each adds to its name. */
const ENDINGS = new Map([
  ["/", "IT2 Studio"],
  ["/control", "Control · IT2 Studio"],
  ["/fit", "Fit · IT2 Studio"],
]);

/** Keeps the open design's name on the browser's tab. */
export function nameTheTab() {
  const title = /** @type {HTMLTitleElement} */ (document.querySelector("title"));
  function update() {
    const { committed, scratch } = getState();
    const path = currentPath();
    const ending = ENDINGS.get(path.startsWith("/embed/") ? "/" : pageOf(path));
    const wanted = committed && !scratch && ending && `${committed.name} · ${ending}`;
    if (wanted && title.textContent !== wanted) title.textContent = wanted;
  }
  watch(["committed", "scratch"], update);
  // Dash writes the page's own title after each navigation.
  new MutationObserver(update).observe(title, { childList: true });
}
