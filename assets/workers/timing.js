// Times formulas in this browser, as pipefriction/cost/harness.py does in Python: interleaved rounds, in a
// new order each, after one that only warms up.
import "../../physics.js";
import { installOwn } from "../core/own.js";
import { compilePlan } from "../core/plan.js";

const ROUNDS = 11;
const POINTS = 8000;
const SHORTEST_MS = 4; // a browser's clock is coarse on purpose
const DIAMETER = 0.1;

function randomPoints({ re, ed }, count) {
  const between = ([low, high]) => high * (low ? low / high : 1e-8) ** Math.random();
  return [re, ed].map((limits) =>
    Float64Array.from({ length: count }, (_, i) => (limits[0] || i % 50 ? between(limits) : 0)),
  );
}

let sink = 0; // results are kept, so that no call is optimised away

function nanoseconds(f, [res, eds]) {
  const start = performance.now();
  let calls = 0;
  do {
    for (let i = 0; i < res.length; i++) sink += f(res[i], eds[i], DIAMETER);
    calls += res.length;
  } while (performance.now() - start < SHORTEST_MS);
  return ((performance.now() - start) * 1e6) / calls;
}

/** For each function, its `[median, low, high]`: the quartiles of the rounds. */
function timeAll(functions, domain) {
  const points = randomPoints(domain, POINTS);
  const samples = functions.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    const order = functions.map((_, i) => [Math.random(), i]).sort(([a], [b]) => a - b);
    for (const [, i] of order) samples[i].push(nanoseconds(functions[i], points));
    postMessage({ progress: round / ROUNDS });
  }
  return samples.map(([, ...times]) =>
    [0.5, 0.25, 0.75].map((share) => times.toSorted((a, b) => a - b)[Math.round(share * (ROUNDS - 1))]),
  );
}

const method = (constant) => (id) =>
  id === PipeFriction.COLEBROOK
    ? (re, ed) => PipeFriction.colebrook_root(re, ed, constant)
    : PipeFriction.correlations[id].f;

const JOBS = {
  catalogue: ({ ids, domain, constant }) => timeAll(ids.map(method(constant)), domain),

  plan({ tree, single, domain, constant, checks }) {
    const [switched, exact] = [compilePlan(tree, method(constant)), method(constant)(PipeFriction.COLEBROOK)];
    const [res, eds] = randomPoints(domain, checks);
    const worst = res.reduce(
      (most, re, i) =>
        Math.max(most, Math.abs(PipeFriction.relative_error(switched(re, eds[i]), exact(re, eds[i])))),
      0,
    );
    return { worst, times: tree.id ? null : timeAll([switched, method(constant)(single)], domain) };
  },
};

onmessage = ({ data }) => {
  installOwn(data.own);
  postMessage({ result: JOBS[data.job](data), sink });
};
