// @ts-check
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useSession } from "../core/state.mjs";

/** Stops the job on show. A press waits for the server, since a restart would resume the job. */
export default function StopButton() {
  const jobId = useSession((state) => state.jobId);
  const isAway = useSession((state) => state.serverAway);
  const [pressedFor, setPressedFor] = useState(null);
  async function stop() {
    setPressedFor(jobId);
    await patiently(() => call("POST", `/jobs/${jobId}/cancel`)).catch(notifyError);
    setPressedFor(null);
  }
  const isPressed = pressedFor === jobId;
  return isPressed && isAway
    ? h("strong", { role: "status" }, "It will stop as soon as the server is back.")
    : h(
        Mantine.Button,
        { variant: "default", loading: isPressed, onClick: stop },
        "Stop and keep the best",
      );
}
