import Choice from "../controls/Choice.mjs";
import { h, useState } from "../core/react.mjs";

/**
 * Which column of an uploaded table stands for each of `names`: the matching one unless the user
 * picks another. Gives the columns (null until all are known) and the lists to pick from.
 * `takesAny` tells of each name whether a column without numbers will do.
 */
export function useColumns(table, names, takesAny = []) {
  const [picked, setPicked] = useState({});
  if (!table) return [null, null];
  const usable = (index) =>
    table.preview.columns
      .filter((column) => takesAny[index] || (column.is_numeric && !column.doubt))
      .map((column) => column.name);
  const columns = names.map(
    (_, index) =>
      [picked[index], table.preview.matches[index]].find((name) => usable(index).includes(name)) ??
      null,
  );
  const choices = columns.map((column, index) =>
    h(Choice, {
      key: index,
      caption: `Column for ${names[index]}`,
      value: column ?? "",
      options: [["", "Choose…", true], ...usable(index).map((name) => [name, name])],
      onChoose: (name) => setPicked({ ...picked, [index]: name }),
    }),
  );
  return [
    columns.includes(null) ? null : columns,
    h("div", { className: "reading-choices column-choices" }, choices),
  ];
}
