// The reader's own formula joins the catalogue of this page, as a tree that is interpreted.
import { interpret } from "./interpret.js";

export const OWN = "own";

/** `described` comes from dashboard/physics.py; null takes the formula out. */
export function installOwn(described) {
  if (described) PipeFriction.correlations[OWN] = { ...described, f: interpret(described.tree) };
  else delete PipeFriction.correlations[OWN];
}
