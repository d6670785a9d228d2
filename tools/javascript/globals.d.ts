// What other scripts put on the page.

/** The physics, which dashboard/server/physics_script.py prints from the Python. */
declare var PipeFriction: Record<string, any>;

declare var Plotly: Record<string, any>;

declare var dash_clientside: {
  set_props(id: string | Record<string, unknown>, props: Record<string, unknown>): void;
  no_update: unknown;
  callback_context: { triggered: { value: any }[] };
  [namespace: string]: unknown;
};

declare var dash_component_api: { getLayout(id: string): any };

/** dash-ag-grid, and the functions that a grid's properties may name. */
declare var dash_ag_grid: { getApi(id: string): any };
declare var dashAgGridFunctions: Record<string, unknown>;
