// @ts-check
// A lesson in a frame on someone else's page.
import EmptyState from "../controls/EmptyState.mjs";
import { addressOf, currentPath } from "../core/address.mjs";
import { h, Mantine } from "../core/react.mjs";

export const isEmbedded = () => currentPath().startsWith("/embed/");

/**
 * Where a link to `path` leads without a new tab, or null: a frame holds nothing but lessons.
 * @param {string} path
 */
export function pathHere(path) {
  if (!isEmbedded()) return path;
  return path.startsWith("/learn/") ? `/embed${path}${location.search}` : null;
}

/**
 * Stands in for a step that works on the learner's own design, of which a frame has none.
 * @param {{ lesson: { slug: string, title: string } }} props
 */
export function NeedsTheStudio({ lesson: { slug, title } }) {
  const link = { component: "a", href: addressOf(`/learn/${slug}`), target: "_blank" };
  return h(
    EmptyState,
    { title, advice: "Here you work on a design of your own, which needs the whole studio." },
    h(Mantine.Button, link, "Open the lesson in a new tab"),
  );
}
