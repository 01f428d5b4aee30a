// What can be exported. `request` is the part of POST /export that is fixed; `choices` the rest.
const imageFormat = {
  key: "format",
  caption: "Format",
  options: [
    ["svg", "SVG: sharp at any size"],
    ["pdf", "PDF: for LaTeX and journals"],
    ["png", "PNG: 300 dots per inch"],
  ],
};
const precision = {
  key: "precision",
  caption: "Numbers",
  options: [
    ["double", "double: matches the studio"],
    ["float", "float: for Arduino and other small boards"],
  ],
};
const files = {
  key: "files",
  caption: "Files",
  options: [
    ["c", "One .c file"],
    ["pair", "A .h and a .c file"],
    ["arduino", "Arduino library"],
  ],
};
const tableFiles = {
  ...files,
  options: [...files.options, ["st", "PLC structured text"], ["m", "Simulink script"]],
};
// The size and the tolerance are alternatives: typing either sets the other aside.
export const TABLE_FIELDS = { table: "Points per input", tolerance: "Or largest error, %" };
const USUAL_POINTS = [257, 33, 17];
const AS_ON_SCREEN = "Its axes, and the values of any other inputs, are the workbench's.";

export const INTERACTIVE_FILE = {
  title: "Interactive file",
  about:
    "One HTML file to mail, or to put on a web page. Anyone can open it in a browser, offline, to drag, edit and see the result. It opens in a studio too.",
  request: { format: "html", interactive: true },
  axes: 2,
};

export const EXPORTS = {
  Design: [
    {
      title: "Studio file",
      about: "The whole design, to keep, to send, or to load from Python.",
      request: { format: "json" },
    },
    INTERACTIVE_FILE,
    {
      title: "MATLAB .fis",
      about: "For MATLAB's Fuzzy Logic Toolbox: type-1 or type-2, as the design is.",
      request: { format: "fis" },
    },
    {
      title: "MATLAB script",
      about: "Builds the design with addInput, addMF and addRule, then checks MATLAB's outputs.",
      request: { format: "m" },
    },
    {
      title: "Toolbox .t2fis",
      about: "For Taskin and Kumbasar's interval type-2 toolbox.",
      request: { format: "t2fis" },
    },
    {
      title: "FCL",
      about: "The Fuzzy Control Language of IEC 61131-7, for jFuzzyLogic and fuzzylite. Type-1.",
      request: { format: "fcl" },
    },
  ],
  Code: [
    {
      title: "C",
      about:
        "The exact outputs, in C99 with a self-test. It allocates nothing and needs only libm.",
      request: {},
      choices: [files, precision],
    },
    {
      title: "Lookup table",
      about: "The outputs on a grid, interpolated in 16-bit integers: far faster, but not exact.",
      request: {},
      choices: [tableFiles],
      isTable: true,
    },
    {
      title: "Python",
      about: "One file with a self-test. It needs only NumPy.",
      request: { format: "py" },
    },
    {
      title: "JavaScript",
      about: "One ES module with a self-test, for a web page or Node. It needs nothing else.",
      request: { format: "mjs" },
    },
  ],
  Figures: [
    {
      title: "Sets",
      about: "Every variable's sets, with their footprints.",
      request: { part: "sets" },
      choices: [imageFormat],
    },
    {
      title: "Surface map",
      about: AS_ON_SCREEN,
      request: { part: "surface" },
      choices: [imageFormat],
      axes: 2,
    },
    {
      title: "Surface in 3D",
      about: AS_ON_SCREEN,
      request: { part: "surface_3d" },
      choices: [imageFormat],
      axes: 2,
    },
    {
      title: "Slice",
      about: "The output and its interval along the workbench's first axis.",
      request: { part: "surface" },
      choices: [imageFormat],
      axes: 1,
    },
  ],
  Tables: [
    {
      title: "Rules as CSV",
      about: "One row for each rule.",
      request: { format: "csv", part: "rules" },
    },
    {
      title: "Rules as LaTeX",
      about: "A table to \\input into a paper.",
      request: { format: "tex" },
    },
    {
      title: "Sets as LaTeX",
      about: "A table of every set's parameters, to \\input into a paper.",
      request: { format: "tex", part: "sets" },
    },
    {
      title: "Surface as CSV",
      about: `One row for each point of the surface. ${AS_ON_SCREEN}`,
      request: { format: "csv", part: "surface" },
      axes: 2,
    },
  ],
  Print: [
    {
      title: "Report",
      about: "One HTML file with the sets, rules and surface. Open it to print it or save a PDF.",
      request: { format: "html" },
      axes: 2,
    },
  ],
};

/** What the user chose, if this entry offers it. */
export function valueOf({ key, options }, chosen) {
  return options.some(([value]) => value === chosen[key]) ? chosen[key] : options[0][0];
}

/** The body of POST /export for an entry above, the user's choices and the session's state. */
export function requestFor(entry, chosen, { committed: design, view, point }) {
  const request = { design, ...entry.request };
  for (const choice of entry.choices ?? []) {
    const value = valueOf(choice, chosen);
    if (choice.key !== "files") request[choice.key] = value;
    else if (["pair", "arduino"].includes(value))
      Object.assign(request, { format: "zip", bundle: value });
    else request.format = value;
  }
  if (entry.isTable)
    Object.assign(request, chosen.size ?? { table: USUAL_POINTS[design.inputs.length - 1] ?? 2 });
  if (entry.axes) {
    const names = design.inputs.map(({ name }) => name);
    request.axes = view.axes.slice(0, Math.min(entry.axes, names.length)).map((at) => names[at]);
    request.held = Object.fromEntries(names.map((name, index) => [name, point[index]]));
  }
  return request;
}
