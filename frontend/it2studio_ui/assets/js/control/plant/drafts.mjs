// @ts-check
// A plant while it is typed: texts, and the request of POST /control/plant that they make.
import { parseNumber } from "../../core/numbers.mjs";

/**
 * @typedef {Record<string, any>} Json
 * @typedef {{ name: string, value: string, derivative?: string }} Row A state or a parameter.
 * @typedef {{ path: string, message: string }} Problem
 */

/** What each way of giving a plant starts with. @type {Record<string, Json>} */
export const FIRST_DRAFTS = {
  transfer_function: { text: "2e^(-1.5s)/((5s+1)(2s+1))" },
  state_space: { a: "0  1\n-2  -3", b: "0; 1", c: "1  0", d: "0", dead_time: "0" },
  discrete_transfer_function: { text: "0.2/(z^2 - 1.5z + 0.6)", sample_time: "0.1" },
  equations: {
    states: [{ name: "h", value: "0.5", derivative: "(u - sqrt(max(h, 0))) / area" }],
    parameters: [{ name: "area", value: "2" }],
    output: "h",
    dead_time: "0",
  },
  built_in: { kind: "coupled_tanks" },
};

/**
 * [the way, the draft] that edit `plant`. `text` is its transfer function, if it has one.
 * @param {Json} plant
 * @param {string | null} text
 * @returns {[string, Json]}
 */
export function draftOf(plant, text) {
  const own = { ...plant, dead_time: String(plant.dead_time ?? 0) };
  /** @type {(values?: Json) => Row[]} */
  const rows = (values = {}) =>
    Object.entries(values).map(([name, value]) => ({ name, value: String(value) }));
  /** @type {(row: number[]) => string} */
  const line = (row) => row.join("  ");
  if (plant.kind === "equations") {
    const states = rows(plant.states).map((row) => ({
      ...row,
      derivative: plant.derivatives[row.name],
    }));
    return [plant.kind, { ...own, states, parameters: rows(plant.parameters) }];
  }
  if (plant.kind === "state_space") {
    const [a, b, c] = [plant.a.map(line).join("\n"), plant.b.join("; "), line(plant.c)];
    return [plant.kind, { ...own, a, b, c, d: String(plant.d ?? 0) }];
  }
  if (plant.kind in FIRST_DRAFTS)
    return [plant.kind, { text, sample_time: `${plant.sample_time}` }];
  return ["built_in", plant];
}

/**
 * A matrix as MATLAB or Python has it: [0 1; -2 -3], [[0, 1], [-2, -3]], or a row on each line.
 * A comma between digits is a decimal one if only that gives the matrix a size that `fits`.
 * @param {string} text
 * @param {(rows: string[][]) => boolean} fits
 */
function parseMatrix(text, fits) {
  const [plain, withCommas] = [/[\s,[]+/, /[\s[]+|(?<!\d),|,(?!\d)/].map((separator) =>
    text
      .split(/[;\n\]]/)
      .map((row) => row.split(separator).filter(Boolean))
      .filter((row) => row.length),
  );
  const rows = fits(withCommas) ? withCommas : plain;
  if (!rows.length) throw new Error("Type its numbers, with spaces between them.");
  return rows.map((row, index) =>
    row.map((entry) => {
      try {
        return parseNumber(entry);
      } catch (cause) {
        if (entry.includes(",")) throw cause;
        throw new Error(`Row ${index + 1} has “${entry}”, which is not a number.`, { cause });
      }
    }),
  );
}

/**
 * The request for a draft, or else the problems of its fields, by the server's paths.
 * @param {string} way
 * @param {Json} draft
 * @returns {{ request: Json | null, problems: Problem[] }}
 */
export function requestOf(way, draft) {
  /** @type {Problem[]} */
  const problems = [];
  /** @type {(path: string, text?: string, parse?: (text: string) => any) => any} */
  const read = (path, text = draft[path], parse = parseNumber) => {
    try {
      return parse(text);
    } catch (error) {
      problems.push({ path, message: /** @type {Error} */ (error).message });
    }
  };
  /** @param {"states" | "parameters"} list */
  function numbersOf(list) {
    /** @type {string[]} */
    const names = draft[list].map((/** @type {Row} */ row) => row.name.trim());
    const entries = names.map((name, index) => {
      const path = `${list}.${name}`;
      if (!name) problems.push({ path, message: "Give it a name." });
      else if (names.indexOf(name) < index) problems.push({ path, message: "This name is taken." });
      return [name, read(path, draft[list][index].value)];
    });
    return Object.fromEntries(entries);
  }
  function matrices() {
    const a = read("a", draft.a, (text) =>
      parseMatrix(text, (rows) => rows.every((row) => row.length === rows.length)),
    );
    /** @param {string} name */
    const vector = (name) =>
      read(name, draft[name], (text) =>
        parseMatrix(text, (rows) => rows.flat().length === a?.length).flat(),
      );
    return { a, b: vector("b"), c: vector("c"), d: read("d") };
  }
  /** @param {Json} parts */
  const plant = (parts) => ({
    plant: { ...draft, kind: way, dead_time: read("dead_time"), ...parts },
  });
  /** @type {Record<string, () => Json | null>} */
  const makers = {
    transfer_function: () => ({ text: draft.text }),
    discrete_transfer_function: () => ({ text: draft.text, sample_time: read("sample_time") }),
    state_space: () => plant(matrices()),
    equations: () =>
      plant({
        states: numbersOf("states"),
        parameters: numbersOf("parameters"),
        derivatives: Object.fromEntries(
          draft.states.map((/** @type {Row} */ row) => [row.name.trim(), row.derivative]),
        ),
      }),
    built_in: () => ({ plant: draft }),
    step_test: () => draft && { plant: draft },
  };
  const request = makers[way]();
  return { request: problems.length ? null : request, problems };
}
