import { call } from "../core/api.mjs";
import { throughServer } from "../core/editing.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { openNew } from "../saving/opening.mjs";

/** Gives the open design a plant of this kind, with its starting loop and scenarios. */
export const closeLoop = (plant) => throughServer("/control/setup", { plant }, "Choose a plant");

export async function openExample(example) {
  const { design } = await call("GET", `/examples/${example}`);
  openNew(design, { save: false, path: "/control", example });
}

/** What the Control page shows while the open design has no loop. */
export default function PlantChooser({ plants }) {
  const { name, inputs } = useSession((state) => state.committed);
  const suits = inputs.length <= 2;
  const button = (text, title, variant, run) =>
    h(
      Mantine.Button,
      {
        size: "xs",
        variant,
        "aria-label": `${text}: ${title}`,
        onClick: () => run().catch(notifyError),
      },
      text,
    );
  const card = ({ kind, title, description, example }) =>
    h(
      "section",
      { key: kind, className: "panel plant-card" },
      h("span", {
        className: "plant-picture",
        style: { maskImage: `url(${new URL(`../../icons/plant-${kind}.svg`, import.meta.url)})` },
      }),
      h("h2", null, title),
      h("p", { className: "why" }, description),
      button("Open the example", title, "filled", () => openExample(example)),
      suits && button("Use my design", title, "default", () => closeLoop(kind)),
    );
  return h(
    "div",
    { className: "page column" },
    h("h1", null, "Choose something to control"),
    h(
      "p",
      { className: "lead-in" },
      "Close the loop, drag a footprint and watch the responses follow. Each plant comes with a controller that works",
      suits
        ? [", or takes your open design, ", h("strong", { key: "name" }, name), "."]
        : `. Your open design has ${inputs.length} inputs, and a controller takes two: the error and its rate.`,
    ),
    h("div", { className: "plant-cards" }, plants.map(card)),
  );
}
