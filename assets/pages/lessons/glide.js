// Moves the state to a target slowly enough for the eye to follow.

const GLIDE_MS = 1100;
const [STEP_MS, ALL_STEPS_MS] = [900, 4500];
const SMOOTHLY = ["re", "ed", "d", "tol"];

/** Returns the function that stops it where it is. */
export function glide(store, target, signal) {
  if (matchMedia("(prefers-reduced-motion)").matches) return void store.set(target);
  const from = store.state;
  const moving = SMOOTHLY.filter((name) => from[name] * target[name] > 0 && from[name] !== target[name]);
  const steps = (target.iteration ?? from.iteration) - from.iteration;
  const duration = steps > 0 ? Math.min((steps - 1) * STEP_MS, ALL_STEPS_MS) : moving.length && GLIDE_MS;
  const start = performance.now();
  let frame;
  const move = () => {
    const share = (performance.now() - start) / duration;
    if (!(share < 1)) return store.set(target);
    const eased = share * share * (3 - 2 * share);
    const between = moving.map((name) => [name, from[name] * (target[name] / from[name]) ** eased]);
    if (steps > 0) between.push(["iteration", from.iteration + 1 + Math.floor(share * (steps - 1))]);
    store.set({ ...target, ...Object.fromEntries(between) });
    frame = signal.aborted || requestAnimationFrame(move);
  };
  move();
  return () => cancelAnimationFrame(frame);
}
