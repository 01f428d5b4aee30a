// @ts-check
import { hasServer } from "../core/api.mjs";
import { counted } from "../core/numbers.mjs";
import { h, Mantine } from "../core/react.mjs";
import { setState, useSession } from "../core/state.mjs";
import { useKnownRows, useStoredRows } from "./knownRows.mjs";

/**
 * What the striped band and the dots are, under a plot along `axisCount` inputs.
 * @param {{ axisCount: number }} props
 */
export default function RegionKey({ axisCount }) {
  useStoredRows();
  const rows = useKnownRows();
  const isHidden = useSession((state) => state.rowsHidden);
  const target = useSession((state) => state.committed.classifier?.target);
  const holdsOthers = useSession((state) => state.committed.inputs.length > axisCount);
  /** @param {import("./knownRows.mjs").KnownRows} known */
  function about({ points, row_count: count, name }) {
    const some = points.length < count ? `${points.length} of ` : "";
    return `${some}${counted(count, "row")} of ${name}${holdsOthers ? ", whatever their other inputs" : ""}`;
  }
  return h(
    "div",
    { className: "row wraps region-key aside" },
    h("span", null, "Striped: undecided"),
    rows
      ? h(Mantine.Checkbox, {
          size: "xs",
          label: about(rows),
          checked: !isHidden,
          onChange: () => setState({ rowsHidden: !isHidden }),
        })
      : hasServer() && h("span", null, `Drop a table with a column “${target}” to see its rows.`),
  );
}
