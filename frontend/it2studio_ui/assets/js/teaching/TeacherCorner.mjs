// @ts-check
import { h } from "../core/react.mjs";
import Link from "../learn/Link.mjs";

/** The way from the lessons to the teacher's pages. */
export default function TeacherCorner() {
  const why = "Set assignments with goals that the studio measures, and mark what is handed in.";
  return h(
    "section",
    { className: "panel teacher-corner" },
    h(
      "div",
      { className: "grow" },
      h("strong", null, "Teaching a class?"),
      h("p", { className: "why" }, why),
    ),
    h(Link, { to: "/teach", className: "link-button" }, "Your teaching page"),
    h(Link, { to: "/teach/new", className: "link-button" }, "Set an assignment"),
  );
}
