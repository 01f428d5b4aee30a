// @ts-check
// All that the browser uses of Dash beyond its documented interface. Python's share is in
// dash_internals.py. tests/test_dash_internals.py says which of them an upgrade has moved.

const dash = /** @type {Record<string, any>} */ (window);
// The interactive file has no Dash.
const config = JSON.parse(document.getElementById("_dash-config")?.textContent ?? "null");

/** What the browser sees before every path of the studio, behind a reverse proxy. */
export const PREFIX = config?.requests_pathname_prefix.slice(0, -1) ?? "";

/** What Dash's links and `dcc.Location` fire on `window` when they change the address. */
export const NAVIGATION_EVENT = "_dashprivate_pushstate";

/** Components with large scripts. Dash would fetch those once, and never again if that failed. */
const DEFERRED = {
  Graph: {
    namespace: "dash_core_components",
    scripts: [
      "plotly/package_data/plotly.min.js",
      "dash/dcc/async-graph.js",
      "dash/dcc/async-datepicker.js",
      "dash/dcc/dash_core_components-shared.js",
    ],
  },
  AgGrid: {
    namespace: "dash_ag_grid",
    scripts: ["dash_ag_grid/dash_ag_grid.min.js", "dash_ag_grid/async-community.js"],
  },
};

/** @typedef {keyof typeof DEFERRED} Deferred */
/** @typedef {import("react").ComponentType<any>} AnyComponent */

/**
 * Has Dash show `standIn` wherever a layout names that component.
 * @param {Deferred} type
 * @param {AnyComponent} standIn
 */
export function substitute(type, standIn) {
  const { namespace } = DEFERRED[type];
  /** @param {object} library */
  const covered = (library) => Object.create(library, { [type]: { value: standIn } });
  let shown = covered(dash[namespace] ?? {});
  // The library's script assigns to this name when it arrives.
  Object.defineProperty(window, namespace, {
    get: () => shown,
    set(library) {
      if (library !== shown) shown = covered(library);
    },
  });
}

const fetched = new Set();

/** @param {string} script */
function fetchScript(script) {
  return new Promise((resolve, reject) => {
    const element = document.createElement("script");
    element.src = `${PREFIX}/_dash-component-suites/${script}`;
    element.onload = () => resolve(fetched.add(script));
    element.onerror = () => reject(new Error(`${script} could not be fetched.`));
    document.head.append(element);
  });
}

/**
 * The component that a stand-in covers, once its scripts are here.
 * @param {Deferred} type
 * @returns {Promise<AnyComponent>}
 */
export async function original(type) {
  const { namespace, scripts } = DEFERRED[type];
  await Promise.all(scripts.filter((script) => !fetched.has(script)).map(fetchScript));
  return Object.getPrototypeOf(dash[namespace])[type];
}

/**
 * @typedef {object} CallbackEvent The start or the end of a callback's request to the server.
 * @property {string} callback
 * @property {{ id: unknown, property: string }[]} inputs
 * @property {"started" | "answered" | "unchanged" | "failed"} stage
 * @property {number} [status] Of a failed request, if anything answered it.
 */

/**
 * Dash undoes a callback's `running` only if something answers, so a button would spin for ever.
 * @param {Record<string, unknown>} runningOff Values by "id.property".
 */
function endRunning(runningOff) {
  for (const [target, value] of Object.entries(runningOff)) {
    const dot = target.lastIndexOf(".");
    const [id, property] = [target.slice(0, dot), target.slice(dot + 1)];
    dash.dash_clientside.set_props(id.startsWith("{") ? JSON.parse(id) : id, { [property]: value });
  }
}

/**
 * Draws the page. `listener` hears of each callback's latest request.
 * @param {(event: CallbackEvent) => void} listener
 */
export function startDash(listener) {
  const latest = new Map();
  new dash.DashRenderer({
    request_pre(/** @type {any} */ payload) {
      latest.set(payload.output, payload);
      listener({ callback: payload.output, inputs: payload.inputs, stage: "started" });
    },
    callback_resolved(
      /** @type {any} */ { output, running },
      /** @type {any} */ { data, error, payload },
    ) {
      const request = latest.get(output);
      if (!request || (payload && payload !== request)) return;
      if (error && running) endRunning(running.runningOff);
      const stage = error ? "failed" : Object.keys(data).length ? "answered" : "unchanged";
      listener({ callback: output, inputs: request.inputs, stage, status: error?.status });
    },
  });
}

/**
 * The latest error that one of Dash's components threw while it was drawn. Dash catches these
 * around each component, leaves a blank, and undoes the last change of any callback's input.
 * @returns {{ info?: { componentStack: string } } | undefined}
 */
export function useRenderError() {
  const { useSelector } = dash.dash_component_api.useDashContext();
  return useSelector((/** @type {any} */ state) => state.error.frontEnd[0]);
}
