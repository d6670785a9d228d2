// The part of the residual curve that is in view.

const CHART_F = 0.085; // a little past the roughest pipe of the Moody chart
const TOO_SMALL = 0.06; // a step's share of the width, under which the view closes in
const FINEST = 1e-11; // of the root: ticks any closer would run out of digits

/** The start, the root and the steps so far. */
export function overview({ first, root, steps, shown, g }) {
  const given = [...first, root].filter(Number.isFinite);
  const seen = [...given, ...steps.slice(0, shown).map(({ f }) => f)].filter(Number.isFinite);
  const high = Math.max(CHART_F, 1.4 * root, 1.06 * Math.min(Math.max(...seen), 10 * Math.max(...given)));
  const low = Math.max(Math.min(0, 1.25 * Math.min(...seen)), -3 * high);
  const top = g(Math.min(root / 4, ...seen.filter((f) => f > 0)));
  const margin = 0.12 * (top - g(high));
  return { x: [low, high], y: [g(high) - margin, top + margin], magnified: 0 };
}

/** Closes in each time that a step has become too small to see, or has left the view. */
export function closeUp(run) {
  const whole = overview(run);
  const width = ([low, high]) => high - low;
  let x = whole.x;
  for (const step of run.steps.slice(0, run.shown)) {
    const points = inPlay(run, step);
    const [low, high] = [Math.min(...points), Math.max(...points)];
    const span = Math.max(high - low, FINEST * run.root);
    if (span > TOO_SMALL * width(x) && low >= x[0] && high <= x[1]) continue;
    const isSmall = span < TOO_SMALL * width(whole.x) && low > 0;
    x = isSmall ? [Math.max(low - 0.4 * span, low / 2), low + 1.4 * span] : whole.x;
  }
  if (x === whole.x) return whole;
  const [bottom, top] = [run.g(x[1]), run.g(x[0])];
  const margin = 0.1 * (top - bottom);
  return margin > 0 ? { x, y: [bottom - margin, top + margin], magnified: width(whole.x) / width(x) } : whole;
}

/** In false position one end stays behind for good, and the view lets it go. */
function inPlay({ id, root }, { a, b, f }) {
  if (id === "false_position") return [root, f, Math.abs(a - root) < Math.abs(b - root) ? a : b];
  return PipeFriction.SOLVERS.methods[id].fixed.length === 2 ? [root, f, a, b] : [root, f, b];
}
