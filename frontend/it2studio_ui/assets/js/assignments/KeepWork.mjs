// @ts-check
import { call, patiently } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { LinkField } from "../library/RecoveryLink.mjs";

const BEFORE_STARTING =
  "Did you start on another computer? Open your recovery link here first, and then this link again.";
const AFTERWARDS =
  "Only this browser finds your work and your marks. For another computer, or in case this one forgets you, keep your recovery link.";

/**
 * How to take one's work along. A studio that is not hosted has one library, and no such link.
 * @param {{ hasWork?: boolean }} props
 */
export default function KeepWork({ hasWork = true }) {
  const { reply } = useReply(() => patiently(() => call("GET", "/health")), []);
  const [recoveryKey, setRecoveryKey] = useState("");
  if (!reply?.hosted) return null;
  if (recoveryKey) return h(LinkField, { recoveryKey });
  const onClick = () =>
    call("GET", "/library/recovery").then((got) => setRecoveryKey(got.recovery_key), notifyError);
  return h(
    "div",
    { className: "row wraps keep-work" },
    h("p", { className: "why" }, hasWork ? AFTERWARDS : BEFORE_STARTING),
    hasWork && h(Mantine.Button, { variant: "default", onClick }, "Show my recovery link"),
  );
}
