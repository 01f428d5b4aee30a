// @ts-check
// The notice that the server is away, which must not outlast its absence.
import { call, latestWins, ServerAway } from "./api.mjs";
import { dismiss, notifyError } from "./notices.mjs";
import { getState, watch } from "./state.mjs";

const AWAY = new ServerAway();
const lookForServer = latestWins(() => call("GET", "/health"));

export function notifyOutage() {
  notifyError(AWAY);
  lookForServer();
}

export function dismissOutage() {
  /** @type {import("./notices.mjs").Notice[]} */
  const notices = getState().notices;
  notices.filter(({ message }) => message === AWAY.message).forEach(dismiss);
}

watch(["serverAway"], ({ serverAway }) => serverAway || dismissOutage());
