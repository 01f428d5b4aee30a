// @ts-check
import { h } from "../core/react.mjs";
import Link from "../learn/Link.mjs";

/** The way from the lessons to the teacher's pages. */
export default function TeacherCorner() {
  const why =
    "Follow a class through these lessons, or set assignments and mark what is handed in.";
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
    h(Link, { to: "/class", className: "link-button" }, "Make a class"),
    h(Link, { to: "/teach/new", className: "link-button" }, "Set an assignment"),
  );
}
