import { getState, setState, watch } from "./state.mjs";

const SHOWN_MS = 8000;
const MOST_SHOWN = 3;

export function dismiss(notice) {
  setState({ notices: getState().notices.filter((other) => other !== notice) });
}

/** Shows a passing message. `action` is { label, run }; an error stays until dismissed. */
export function notify(message, { tone = "note", action = null } = {}) {
  const notice = { message, tone, action };
  const others = getState().notices.filter((other) => other.message !== message);
  setState({ notices: [...others, notice].slice(-MOST_SHOWN) });
  if (tone !== "error") setTimeout(() => dismiss(notice), SHOWN_MS);
}

export const notifyError = (error) => notify(error.message, { tone: "error" });

/** Says why an edit was refused, until the design changes: by then it is mended or given up. */
export function notifyRefusal(error) {
  notifyError(error);
  const notice = getState().notices.at(-1);
  const stop = watch(["committed"], () => {
    stop();
    dismiss(notice);
  });
}
