// @ts-check
import { useEffect, useEffectEvent, useState } from "../core/react.mjs";

// Up to the first number of inputs each has a column. Up to the second, if the columns fit.
const [ALWAYS_COLUMNS, MOST_COLUMNS] = [2, 4];

/**
 * Whether the list of rules has a column for each input, and whether it is wider than its panel.
 * @param {{ current: any }} table
 * @param {unknown[]} inputs The columns are tried again when these change.
 */
export function useListLayout(table, inputs) {
  const [[width, room], setWidths] = useState([0, 0]);
  // What the columns took when they did not fit.
  const [needed, setNeeded] = useState({ inputs, width: 0 });
  const fit = needed.inputs !== inputs || needed.width <= room;
  const hasColumns = inputs.length <= ALWAYS_COLUMNS || (inputs.length <= MOST_COLUMNS && fit);

  const measure = useEffectEvent(() => {
    const [own, around] = [table.current.offsetWidth, table.current.parentElement.offsetWidth];
    setWidths([own, around]);
    if (hasColumns && own > around) setNeeded({ inputs, width: own });
  });
  useEffect(() => {
    const sizes = new ResizeObserver(() => table.current && measure());
    sizes.observe(table.current);
    sizes.observe(table.current.parentElement);
    return () => sizes.disconnect();
  }, [table]);
  return { hasColumns, isWide: width > room };
}
