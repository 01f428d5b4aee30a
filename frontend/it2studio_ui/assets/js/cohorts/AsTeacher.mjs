// @ts-check
import { call, patiently } from "../core/api.mjs";
import { Fragment, h } from "../core/react.mjs";
import Waiting from "../core/Waiting.mjs";
import { remember } from "../saving/memory.mjs";
import { usePrivateLink } from "../teaching/privateLink.mjs";

/**
 * Shows a page of a class, once the key of its private link has been handed in.
 * @param {{ code: string, view: string, children: import("react").ReactNode }} props
 */
export default function AsTeacher({ code, view, children }) {
  const route = `/cohorts/${encodeURIComponent(code)}/teachers`;
  const waiting = usePrivateLink(`${code}/${view}`, async (teacher_key) => {
    await patiently(() => call("POST", route, { teacher_key }));
    remember(`class.${code}`, teacher_key);
  });
  return waiting ? h(Waiting) : h(Fragment, null, children);
}
