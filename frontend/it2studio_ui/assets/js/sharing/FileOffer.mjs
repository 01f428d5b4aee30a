// @ts-check
import Icon from "../controls/Icon.mjs";
import { call } from "../core/api.mjs";
import { notifyError } from "../core/notices.mjs";
import { h, Mantine, useState } from "../core/react.mjs";
import { getState } from "../core/state.mjs";
import { INTERACTIVE_FILE, requestFor } from "../exchange/exports.mjs";
import { bytesOf, saveFile } from "../exchange/files.mjs";

/**
 * Offers the open design as one interactive file.
 * @param {{ isMain: boolean }} props
 */
export default function FileOffer({ isMain }) {
  const [loading, setLoading] = useState(false);
  async function download() {
    const request = requestFor(INTERACTIVE_FILE, {}, /** @type {any} */ (getState()));
    const file = await call("POST", "/export/preview", request);
    saveFile(file.filename, bytesOf(file.content), file.media_type);
  }
  function onClick() {
    setLoading(true);
    download()
      .catch(notifyError)
      .finally(() => setLoading(false));
  }
  const look = {
    variant: isMain ? "filled" : "default",
    leftSection: h(Icon, { name: "download" }),
  };
  return h(
    "div",
    { className: "file-offer row wraps" },
    h(
      "div",
      { className: "grow" },
      h("strong", null, "One interactive file"),
      h("p", { className: "why" }, INTERACTIVE_FILE.about),
    ),
    h(Mantine.Button, { ...look, loading, onClick }, "Download the file"),
  );
}
