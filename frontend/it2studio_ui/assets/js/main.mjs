// Starts the studio: registers our Dash components, opens a design, then starts Dash.
import Live from "./core/Live.mjs";
import { followDesign } from "./core/inference.mjs";
import { startSaving } from "./saving/opening.mjs";

window.it2studio_ui = { Live, MantineProvider: window.dash_mantine_components.MantineProvider };
followDesign();
startSaving();
new window.DashRenderer();
