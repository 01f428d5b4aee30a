// @ts-check
// Starts the studio: registers our Dash components, opens a design, then starts Dash.
// A module that keeps state must be imported from here, or a retry in Live would make a second.
import { hearCallback } from "./core/callbacks.mjs";
import { startDash, substitute } from "./core/dash.mjs";
import { followDesign } from "./core/inference.mjs";
import Live, { provide } from "./core/Live.mjs";
import Page from "./core/Page.mjs";
import { h } from "./core/react.mjs";
import Waiting from "./core/Waiting.mjs";
import "./exchange/dropping.mjs";
import { recall } from "./saving/memory.mjs";
import { startSaving } from "./saving/opening.mjs";
import "./shell/unfolding.mjs";
import { nameTheTab } from "./shell/tabTitle.mjs";

window.it2studio_ui = { Live };
// Dash's router counts on its page container being there from the start.
provide("core/Page", Page);
for (const type of /** @type {const} */ (["Graph", "AgGrid"])) {
  substitute(type, (props) =>
    h(Live, { ...props, module: `reports/${type}`, meanwhile: h(Waiting) }),
  );
}
followDesign();
nameTheTab();
startSaving();
if (recall("assignments.taught")) import("./teaching/keys.mjs").then((keys) => keys.adoptTaught());
startDash(hearCallback);
