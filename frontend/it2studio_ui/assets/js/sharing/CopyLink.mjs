// @ts-check
import { h } from "../core/react.mjs";
import { absolute } from "../saving/links.mjs";
import CopyField from "./CopyField.mjs";

const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];
const ONLY_HERE = "It works only on this computer: for others to reach it, host the studio.";

/**
 * A path of the studio as a link to copy. Only the browser knows the address that it came by.
 * @param {{ label: string, why: string, path: string }} props
 */
export default function CopyLink({ label, why, path }) {
  const words = LOOPBACK.includes(location.hostname) ? `${why} ${ONLY_HERE}` : why;
  return h(CopyField, { label, why: words, value: absolute(path) });
}
