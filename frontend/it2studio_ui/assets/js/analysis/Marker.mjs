import { useFindings } from "./findings.mjs";

/** Shows nothing itself, but keeps gaps and jumps marked on the plots where Advice is not shown. */
export default function Marker() {
  useFindings();
  return null;
}
