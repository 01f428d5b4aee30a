// @ts-check
import { h, Mantine } from "./react.mjs";

/**
 * @typedef {object} Trouble
 * @property {string} message
 * @property {"passing" | "refusal" | "fault"} kind What is passing is tried again unasked.
 */

/** @type {Trouble} */
export const NOT_DRAWN = {
  kind: "fault",
  message: "This part could not be drawn. Your work is kept.",
};

/**
 * Stands where something failed, and offers to try again.
 * @param {Trouble & { onRetry: () => void }} props
 */
export default function Failure({ kind, message, onRetry }) {
  const button = { size: "compact-xs", variant: "default" };
  return h(
    "div",
    { className: `failure ${kind}`, role: "alert", title: message },
    h("span", null, message),
    h(Mantine.Button, { ...button, onClick: onRetry }, "Try again"),
    // All that helps once the server has been upgraded under an open page.
    kind === "fault" &&
      h(Mantine.Button, { ...button, onClick: () => location.reload() }, "Reload the page"),
  );
}
