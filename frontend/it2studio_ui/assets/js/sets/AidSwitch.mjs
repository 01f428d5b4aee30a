// @ts-check
import { notify } from "../core/notices.mjs";
import { h } from "../core/react.mjs";
import { getState, setState, useSession } from "../core/state.mjs";

const AIDS = {
  snap: ["Snap", "Handles snap to round values and to their neighbours. Hold Alt to drag freely."],
  mirror: [
    "Mirror",
    "An edit of a set or a rule is also made to the opposite one, mirrored about the middle of each range.",
  ],
  sumToOne: ["Sum to 1", "Neighbours follow a drag, so that the grades keep summing to one."],
};

/**
 * Turns an aid to editing on and off. `obstacle` says why it can do nothing here, if that is so.
 * @param {{ aid: keyof typeof AIDS, label?: string, obstacle?: string }} props
 */
export default function AidSwitch({ aid, label, obstacle }) {
  const isOn = useSession((state) => Boolean(state.aids[aid]));
  // A lesson's steps count on plain edits.
  const isLesson = useSession((state) => state.scratch);
  const [text, title] = AIDS[aid];
  const toggle = () => setState({ aids: { ...getState().aids, [aid]: !isOn } });
  if (isLesson) return null;
  return h(
    "button",
    {
      type: "button",
      className: obstacle ? "aid idle" : "aid",
      title: obstacle ?? title,
      "aria-label": label,
      "aria-pressed": isOn,
      onClick: () => (obstacle && !isOn ? notify(obstacle) : toggle()),
    },
    text,
  );
}
