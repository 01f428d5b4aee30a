import { addressOf, currentPath, navigate, onNavigation } from "../core/address.mjs";
import { h, useSyncExternalStore } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { pathWith } from "../saving/places.mjs";

export default function Navigation({ pages }) {
  const here = useSyncExternalStore(onNavigation, currentPath);
  const document = useSession((state) => state.document);
  const section = here.startsWith("/d/") ? "/" : `/${here.split("/")[1]}`;

  function link({ name, path }) {
    const target = pathWith(path, document);
    function follow(event) {
      if (event.metaKey || event.ctrlKey || event.shiftKey) return;
      event.preventDefault();
      if (target !== currentPath() + location.search) navigate(target);
    }
    const current = path === section ? "page" : undefined;
    return h(
      "a",
      { key: path, href: addressOf(target), "aria-current": current, onClick: follow },
      name,
    );
  }
  return h("nav", { className: "navigation", "aria-label": "Pages" }, pages.map(link));
}
