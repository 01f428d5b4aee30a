// What can be exported. `request` is the part of POST /export that is fixed; `choices` the rest.
const imageFormat = {
  key: "format",
  caption: "Format",
  options: [
    ["svg", "SVG: sharp at any size"],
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
const AS_ON_SCREEN = "Its axes, and the values of any other inputs, are the workbench's.";

export const EXPORTS = {
  Design: [
    {
      title: "Studio file",
      about: "The whole design, to keep, to send, or to load from Python.",
      request: { format: "json" },
    },
    {
      title: "MATLAB .fis",
      about: "For MATLAB's Fuzzy Logic Toolbox: type-1 or type-2, as the design is.",
      request: { format: "fis" },
    },
    {
      title: "Toolbox .t2fis",
      about: "For Taskin and Kumbasar's interval type-2 toolbox.",
      request: { format: "t2fis" },
    },
  ],
  Code: [
    {
      title: "C",
      about: "One C99 file with a self-test. It allocates nothing and needs only libm.",
      request: { format: "c" },
      choices: [precision],
    },
    {
      title: "Python",
      about: "One file with a self-test. It needs only NumPy.",
      request: { format: "py" },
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

/** The body of POST /export for an entry above, the user's choices and the session's state. */
export function requestFor(entry, chosen, { committed: design, view, point }) {
  const request = { design, ...entry.request };
  for (const { key, options } of entry.choices ?? []) request[key] = chosen[key] ?? options[0][0];
  if (entry.axes) {
    const names = design.inputs.map(({ name }) => name);
    request.axes = view.axes.slice(0, Math.min(entry.axes, names.length)).map((at) => names[at]);
    request.held = Object.fromEntries(names.map((name, index) => [name, point[index]]));
  }
  return request;
}
