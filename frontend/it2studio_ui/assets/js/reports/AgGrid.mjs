// @ts-check
// Stands in for dash-ag-grid's component, so that it is fetched only where a table is shown.
import { original } from "../core/dash.mjs";

export default await original("AgGrid");
