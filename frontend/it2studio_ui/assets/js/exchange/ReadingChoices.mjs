import Choice from "../controls/Choice.mjs";
import NumberField from "../controls/NumberField.mjs";
import { h } from "../core/react.mjs";

const SEPARATORS = {
  comma: "Comma",
  semicolon: "Semicolon",
  tab: "Tab",
  bar: "Bar |",
  space: "Spaces",
  none: "One column",
};
const ENCODINGS = {
  "utf-8": "UTF-8",
  "utf-16": "UTF-16",
  cp1252: "Western",
  cp1250: "Central European",
  cp1251: "Cyrillic",
  cp1253: "Greek",
  cp1254: "Turkish",
  cp1255: "Hebrew",
  cp1256: "Arabic",
  cp874: "Thai",
  cp932: "Japanese",
  cp949: "Korean",
  gb18030: "Chinese, simplified",
  cp950: "Chinese, traditional",
  mac_roman: "Old Mac",
};

/** How the table was read, each part of which the user can overrule. */
export default function ReadingChoices({ preview, options, onChange }) {
  const { understood = {}, sheets = [], columns = [] } = preview ?? {};
  const inDoubt = columns.some((column) => column.doubt);
  const shown = { ...understood, ...(inDoubt && { decimal: null }), ...options };

  function choice(key, caption, known, chosen = (value) => ({ ...options, [key]: value })) {
    const value = shown[key] ?? null;
    const isListed = known.some(([option]) => option === value);
    return h(Choice, {
      caption,
      value,
      options: isListed ? known : [[value, value ?? "Choose…", true], ...known],
      onChoose: (picked) => onChange(chosen(picked)),
    });
  }
  function skip(rows) {
    if (rows !== undefined && !(Number.isInteger(rows) && rows >= 0))
      throw new Error("Type a whole number.");
    onChange({ ...options, skip_rows: rows });
  }
  const named = sheets.map((sheet) => [sheet, sheet]);
  return h(
    "div",
    { className: "reading-choices" },
    sheets.length > 0 && choice("sheet", "Sheet", named, (sheet) => ({ sheet })),
    !sheets.length && choice("separator", "Separator", Object.entries(SEPARATORS)),
    choice("decimal", "Decimal mark", [
      [".", "Point: 1.5"],
      [",", "Comma: 1,5"],
    ]),
    h(NumberField, {
      caption: "Lines to skip",
      value: shown.skip_rows,
      optional: true,
      onCommit: skip,
    }),
    choice("header", "First row", [
      [true, "Column names"],
      [false, "Data"],
    ]),
    typeof understood.keep_totals === "boolean" &&
      choice("keep_totals", "Totals", [
        [false, "Leave out"],
        [true, "Keep as data"],
      ]),
    !sheets.length && choice("encoding", "Encoding", Object.entries(ENCODINGS)),
  );
}
