// What other scripts put on the page.

/** The physics, which dashboard/server/physics_script.py prints from the Python. */
declare var PipeFriction: Record<string, any>;

declare var Plotly: Record<string, any>;

declare var dash_clientside: {
  set_props(id: string | Record<string, unknown>, props: Record<string, unknown>): void;
  no_update: unknown;
  [namespace: string]: unknown;
};
