import { notifyError } from "../core/notices.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import PlantEditor from "./plant/PlantEditor.mjs";
import { openExample } from "./suggesting.mjs";

function card({ kind, title, description, example }) {
  return h(
    "section",
    { key: kind, className: "panel plant-card" },
    h("span", {
      className: "plant-picture",
      style: { maskImage: `url(${new URL(`../../icons/plant-${kind}.svg`, import.meta.url)})` },
    }),
    h("h3", null, title),
    h("p", { className: "why" }, description),
    h(
      Mantine.Button,
      {
        size: "xs",
        variant: "light",
        "aria-label": `Open the example: ${title}`,
        onClick: () => openExample(example).catch(notifyError),
      },
      "Open",
    ),
  );
}

/** What the Control page shows while the open design has no loop. */
export default function PlantChooser({ plants, reports }) {
  const { name, classifier } = useSession((state) => state.committed);
  return h(
    "div",
    { className: "page column plant-chooser" },
    h("h1", null, "Choose something to control"),
    classifier &&
      h(
        "p",
        { className: "why" },
        `${name} is a classifier. It gives a label, so it cannot control a plant; a new controller can.`,
      ),
    h(
      "section",
      { className: "panel own-plant", "aria-label": "Your own plant" },
      h(PlantEditor, { plants, identification: reports.identification }),
    ),
    h("h2", null, "Or start from an example that works"),
    h("div", { className: "plant-cards" }, plants.map(card)),
  );
}
