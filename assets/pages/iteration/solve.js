// The loop of pipefriction/solvers.py, around the same formulas. A test holds the two together.
import { bareF } from "../../core/friction.js";

const { SOLVERS, residual } = PipeFriction;
const HALVINGS = 64;

export const SOLVER_IDS = Object.keys(SOLVERS.methods);

/** A solver's first estimates. Where it needs two and the reader gave one, it adds the other as Muzzo would. */
export function startOf(id, start, re, ed) {
  const { fixed, brackets } = SOLVERS.methods[id];
  if (start === "fixed") return fixed;
  const first = start === "warm" ? bareF(SOLVERS.warm[0], re, ed) : start[0];
  if (fixed.length === 1) return [first];
  if (start !== "warm" && start.length === 2) return start;
  if (!brackets) return [first, SOLVERS.secantRatio * first];
  if (start === "warm") return [first, bareF(SOLVERS.warm[1], re, ed)];
  return residual(first, re, ed) > 0 ? [first, SOLVERS.bracket[1]] : [SOLVERS.bracket[0], first];
}

/** From the estimates `first` to `{outcome, count, f}`. Each step is added to `steps`, if that is given. */
export function solve(id, first, re, ed, steps) {
  const { brackets, testsStep } = SOLVERS.methods[id];
  const step = PipeFriction[`${id}_step`];
  const g = testsStep && !steps ? () => 0 : residual; // the fixed point never reads it
  let [a, b] = [first[0], first.at(-1)];
  let gb = g(b, re, ed);
  let ga = first.length === 2 ? g(a, re, ed) : gb;
  if (Number.isNaN(a + b)) return { outcome: "no_start", count: 0, f: NaN };
  if (brackets && ga * gb > 0) return { outcome: "no_bracket", count: 0, f: NaN };
  for (let count = 1; count <= SOLVERS.cap; count++) {
    const f = step(a, ga, b, gb, re, ed);
    const gf = g(f, re, ed);
    steps?.push({ a, ga, b, gb, f, gf });
    const going = Math.abs(testsStep ? f - b : gf) >= SOLVERS.tolerance && f > 0 && f < Infinity;
    if (!going) return { outcome: judge(f, re, ed), count, f };
    if (brackets && ga * gf >= 0) {
      a = f;
      ga = gf;
      continue;
    }
    if (!brackets) {
      a = b;
      ga = gb;
    }
    b = f;
    gb = gf;
  }
  return { outcome: testsStep ? "oscillating" : "too_slow", count: SOLVERS.cap, f: NaN };
}

function judge(f, re, ed) {
  if (!Number.isFinite(f)) return "flat";
  if (f <= 0) return "negative";
  return Math.abs(residual(f, re, ed)) * Math.sqrt(f) <= SOLVERS.falseRootAbove ? "converged" : "false_root";
}

/** The bare root at any Re; `colebrook_root` is exact only from Re 1000. */
export function rootAt(re, ed) {
  let [low, high] = [1e-6, 1e15];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = Math.sqrt(low * high);
    if (residual(middle, re, ed) > 0) low = middle;
    else high = middle;
  }
  return low;
}

/** All that the charts and the words need of one solver at the operating point. Still fluid has no run. */
export function runOf({ re, ed, start, solver, iteration }, id = solver) {
  if (!re) return null;
  const [first, steps] = [startOf(id, start, re, ed), []];
  const { outcome, count } = solve(id, first, re, ed, steps);
  const root = rootAt(re, ed);
  return {
    ...{ id, re, ed, first, steps, outcome, count, root },
    shown: Math.min(iteration, count),
    g: (f) => residual(f, re, ed),
    error: (f) => PipeFriction.relative_error(f, root),
  };
}

/** The fields that decide a run. */
export const RUN = ["re", "ed", "start", "solver"];
