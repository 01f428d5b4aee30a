// @ts-check
import { notifyError } from "../core/notices.mjs";
import { Fragment, h, useEffect, useEffectEvent, useState } from "../core/react.mjs";
import { useColumns } from "../exchange/columns.mjs";
import { base64Of } from "../exchange/files.mjs";
import TableUpload from "../exchange/TableUpload.mjs";

/**
 * Takes a file, and gives Dash the `table` of an assignment. Its `columns` are null until each of
 * `names` has one. `takesAny` tells of each name whether a column of text will do.
 * @param {{ names: string[], takesAny: boolean[], setProps: (props: object) => void }} props
 */
export default function GoalTable({ names, takesAny, setProps }) {
  const [upload, setUpload] = useState(/** @type {any} */ (null));
  const [columns, choices] = useColumns(upload, names, takesAny);
  const hand = useEffectEvent((/** @type {string | undefined} */ file) =>
    setProps({ table: upload && { file, options: upload.options, columns } }),
  );
  const chosen = JSON.stringify(columns);
  useEffect(() => {
    let isWanted = true;
    Promise.resolve(upload && base64Of(upload.file)).then(
      (file) => isWanted && hand(file),
      notifyError,
    );
    return () => void (isWanted = false);
  }, [upload, chosen]);
  const props = /** @type {any} */ ({ expected: names, onTable: setUpload });
  return h(Fragment, null, h(TableUpload, props), choices);
}
