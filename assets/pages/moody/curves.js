// Curves of the Moody diagram, in pixels.
import { inConvention } from "../../core/friction.js";
import { logSpaced } from "../../core/maths.js";

const SAMPLES = 72;

/** The pixel of a Darcy f, on the figure that is on show. */
export const heightOf = (scene, frame, f) => frame.y(inConvention(f, scene));

/** Values of Re across the part of `from` to `to` that is in view. */
export function visibleRe(frame, from, to = Infinity, count = SAMPLES) {
  const [low, high] = [Math.max(from, frame.xAt(frame.left)), Math.min(to, frame.xAt(frame.right))];
  return low < high ? logSpaced(low, high, count) : [];
}

export const trace = (scene, frame, res, f) => res.map((re) => [frame.x(re), heightOf(scene, frame, f(re))]);

export const exactCurve = (scene, ed) => (re) =>
  PipeFriction.colebrook_root(re, ed, scene.page.store.state.constant);
