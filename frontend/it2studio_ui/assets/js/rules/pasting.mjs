// Cells copied from a spreadsheet, as changes to the rules.
import { counted, parseNumber } from "../core/numbers.mjs";
import { concludedIn, withConsequent } from "./conclusions.mjs";
import { parseConsequent, parseTerm } from "./consequents.mjs";
import { withCell } from "./grid.mjs";

const DONT_CARE = /^(|-|–|—|\*|any|don't care)$/i;
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy;
const folded = (text) => text.trim().toLowerCase();

/** The rows of tab-separated text, without empty ones. Spreadsheets quote some cells. */
export function cellsOf(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").matchAll(CELL)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows.filter((row) => row.some((cell) => cell.trim()));
}

function at(row, column, read) {
  try {
    return read();
  } catch (error) {
    throw new Error(
      `Row ${row + 1}, column ${column + 1} of the pasted cells: ${error.message} Nothing was pasted.`,
      { cause: error },
    );
  }
}

/** For each cell, the index of the variable's set that it names; null unless all name one. */
function headings(cells, variable) {
  const indices = cells.map((cell) =>
    variable.sets.findIndex((set) => set.name === parseTerm(cell, variable)),
  );
  return indices.length && !indices.includes(-1) ? indices : null;
}

/** Pastes a block into the grid from a cell. A block copied with its headings goes by them. */
export function pastedIntoGrid(design, block, firstRow, firstColumn, output) {
  const [down, across] = design.inputs;
  const namedRows = headings(
    block.slice(1).map((row) => row[0]),
    down,
  );
  const namedColumns = headings(block[0].slice(1), across);
  // A corner that is itself a consequent makes the first row and column consequents too.
  const skip = Number(
    Boolean(namedRows && namedColumns) && parseTerm(block[0][0], output) === undefined,
  );
  const [height, width] = [block.length, Math.max(...block.map((row) => row.length))];
  if (!skip && (firstRow + height > down.sets.length || firstColumn + width > across.sets.length)) {
    const room = `${down.sets.length - firstRow} by ${across.sets.length - firstColumn}`;
    throw new Error(
      `The pasted block is ${height} by ${width}, but there is room for ${room} from this cell. Nothing was pasted.`,
    );
  }
  let result = design;
  for (let row = skip; row < height; row += 1) {
    for (
      let column = skip;
      column < Math.min(block[row].length, skip ? block[0].length : width);
      column += 1
    ) {
      const consequent = at(row, column, () =>
        parseConsequent(block[row][column], output, design.inputs),
      );
      const cell = skip
        ? [namedRows[row - 1], namedColumns[column - 1]]
        : [firstRow + row, firstColumn + column];
      result = withCell(result, ...cell, output, consequent);
    }
  }
  return result;
}

function listColumns(design) {
  const [inputs, outputs] = [design.inputs, concludedIn(design)];
  const antecedent = (input) => (text, rule) => {
    const term = parseTerm(text, input);
    if (term !== undefined) rule.if = { ...rule.if, [input.name]: term };
    else if (!DONT_CARE.test(text.trim())) throw new Error(`${input.name} has no set "${text}".`);
  };
  const consequent = (output) => (text, rule) => {
    const value = parseConsequent(text, output, inputs);
    if (value !== undefined) rule.then = withConsequent(rule, output, value).then;
  };
  function weight(text, rule) {
    if (text.trim() && parseNumber(text) !== 1) rule.weight = parseNumber(text);
  }
  function connective(text, rule) {
    if (!/^(|and|or)$/.test(folded(text))) throw new Error("The connective is and or or.");
    if (folded(text) === "or") rule.connective = "or";
  }
  return [
    ...inputs.map((input) => [input.name, antecedent(input)]),
    ...outputs.map((output) => [output.name, consequent(output)]),
    ["weight", weight],
    ["connective", connective],
    ["rule", () => {}],
  ];
}

/** Reads one rule per row: inputs, outputs and a weight in order, or as a heading row names them. */
export function pastedRules(design, block) {
  const known = listColumns(design);
  const unused = [...known];
  const named = block[0].map((cell) => {
    const index = unused.findIndex(([name]) => folded(name) === folded(cell));
    return index < 0 ? null : unused.splice(index, 1)[0];
  });
  const hasHeadings = !named.includes(null);
  const columns = hasHeadings ? named : known.slice(0, -1);
  return block.slice(Number(hasHeadings)).map((cells, index) => {
    const row = index + Number(hasHeadings);
    const rule = { if: {}, then: {} };
    cells.forEach((text, column) =>
      at(row, column, () => {
        if (!columns[column] && text.trim())
          throw new Error(`A rule has at most ${counted(columns.length, "column")}.`);
        columns[column]?.[1](text, rule);
      }),
    );
    at(row, design.inputs.length, () => {
      if (!Object.keys(rule.then).length) throw new Error("The rule needs a consequent.");
    });
    return rule;
  });
}
