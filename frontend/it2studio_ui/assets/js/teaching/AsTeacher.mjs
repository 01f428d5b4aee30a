// @ts-check
import { Fragment, h } from "../core/react.mjs";
import Waiting from "../core/Waiting.mjs";
import { adoptTaught, handInKey } from "./keys.mjs";
import { usePrivateLink } from "./privateLink.mjs";
import { sendLeftFeedback } from "./unsentFeedback.mjs";

/**
 * Shows a teacher's page once the server has what only this browser holds: keys and feedback.
 * @param {{ place: string, children: import("react").ReactNode }} props
 */
export default function AsTeacher({ place, children }) {
  const waiting = usePrivateLink(
    place,
    (key) => handInKey(place.split("/")[0], key),
    () => adoptTaught().then(sendLeftFeedback),
  );
  return waiting ? h(Waiting) : h(Fragment, null, children);
}
