// @ts-check
import EmptyState from "../controls/EmptyState.mjs";
import { currentPath, replacePath } from "../core/address.mjs";
import { call, patiently } from "../core/api.mjs";
import { h, MantineHooks } from "../core/react.mjs";
import { useReply } from "../core/reply.mjs";
import { remember } from "../saving/memory.mjs";

/**
 * Shows a teacher's page, once the key of a private link has been handed in. The key leaves the
 * address at once, since this page may be on a projector.
 * @param {{ code: string, children: import("react").ReactNode }} props
 */
export default function AsTeacher({ code, children }) {
  const [hash] = MantineHooks.useHash({ getInitialValueInEffect: false });
  const { error, waiting } = useReply(async () => {
    const teacher_key = new URLSearchParams(location.hash.slice(1)).get("key");
    if (!teacher_key) return;
    await patiently(() =>
      call("POST", `/cohorts/${encodeURIComponent(code)}/teachers`, { teacher_key }),
    );
    remember(`class.${code}`, teacher_key);
    replacePath(currentPath());
  }, [code, hash]);
  if (error)
    return h(EmptyState, { title: "This class cannot be opened", advice: error.message }, null);
  return waiting ? null : children;
}
