// @ts-check
import { counted } from "../core/numbers.mjs";
import { h } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";
import { useDataDistance } from "./dataDistance.mjs";

/** Warns that the input point is far from the data. Only for a design that has `data`. */
export default function FarFlag() {
  const rows = useSession((state) => state.committed.data?.rows ?? 0);
  const point = useSession((state) => state.point);
  const distance = useDataDistance(point, [0], 2)?.at_point ?? 0;
  const title = `None of the ${counted(rows, "row")} that it was fitted to is like this point.`;
  return (
    distance > 1 &&
    h("span", { className: "flag", role: "status", title }, "a guess: far from the data")
  );
}
