// @ts-check
// Stands in for dash-ag-grid's component, so that it is fetched only where a table is shown.
import LocalTime from "../controls/LocalTime.mjs";
import { navigate } from "../core/address.mjs";
import { original } from "../core/dash.mjs";
import { h } from "../core/react.mjs";
import Link from "../learn/Link.mjs";

/** @typedef {{ value: any, data: { path: string }, event: KeyboardEvent }} Cell */

// What the columns of components/tables.py name.
Object.assign(window, {
  dashAgGridComponentFunctions: {
    Link: (/** @type {Cell} */ { value, data }) =>
      h(Link, { to: data.path, className: "link", tabIndex: -1 }, value),
    LocalTime: (/** @type {Cell} */ { value }) =>
      value === null ? "–" : h(LocalTime, { time: new Date(1000 * value).toISOString() }),
  },
  dashAgGridFunctions: {
    followLinkOnEnter(/** @type {Cell} */ { event, data }) {
      const follows = event.type === "keydown" && event.key === "Enter";
      if (follows) navigate(data.path);
      return follows;
    },
  },
});

export default await original("AgGrid");
