import { h, Mantine } from "../core/react.mjs";
import { linkTo } from "../learn/Link.mjs";
import { taught } from "./memory.mjs";

/** The way to set an assignment, and back to those that this browser has set. */
export default function TeacherCorner() {
  return h(
    "section",
    { className: "panel teacher-corner" },
    h(
      "div",
      { className: "grow" },
      h("strong", null, "Teaching a class?"),
      h(
        "p",
        { className: "why" },
        "Turn the open design into an assignment, with locked parts and goals that the studio measures.",
      ),
      h(
        "div",
        { className: "row" },
        Object.entries(taught()).map(([id, { title }]) =>
          h(
            Mantine.Anchor,
            { key: id, size: "sm", underline: "always", ...linkTo(`/teach/${id}`) },
            title,
          ),
        ),
      ),
    ),
    h(
      Mantine.Button,
      { component: "a", variant: "default", ...linkTo("/teach") },
      "Set an assignment",
    ),
  );
}
