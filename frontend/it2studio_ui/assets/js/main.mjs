// Starts the studio: registers our one Dash component, opens a design, then starts Dash.
import Live from "./core/Live.mjs";
import { followDesign } from "./core/inference.mjs";
import { startSaving } from "./saving/opening.mjs";

window.it2studio_ui = { Live };
followDesign();
startSaving();
new window.DashRenderer();
