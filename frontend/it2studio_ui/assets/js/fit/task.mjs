// What the form asks the server to predict.

/** The columns that the server would take as inputs if none were named. */
export function usualInputs({ columns }, { target, series }) {
  const isTaken = ({ name, fault, is_clock: isClock }) =>
    name === target ? Boolean(series) : !fault && !(series && isClock);
  return columns.filter(isTaken).map(({ name }) => name);
}

/** A column for each of the design's inputs: the one of its name, or else the next that is free. */
export function columnsFor(design, { columns }, target) {
  const free = columns
    .filter(({ name, fault }) => !fault && name !== target)
    .map(({ name }) => name);
  const named = design.inputs.map(({ name }) =>
    free.find((column) => column.toLowerCase() === name.toLowerCase()),
  );
  const rest = free.filter((column) => !named.includes(column));
  return named.map((column) => column ?? rest.shift() ?? free[0]);
}

export function parseLags(text) {
  const parts = text.split(/[\s,;]+/).filter(Boolean);
  if (!parts.length || !parts.every((part) => /^\d{1,5}$/.test(part)))
    throw new Error("Type whole numbers of rows, such as 0, 6, 12.");
  return parts.map(Number);
}
