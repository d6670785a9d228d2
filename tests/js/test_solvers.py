"""The browser's loop against Python's."""

import itertools
import json

import pipefriction as pf
from pipefriction.analysis.solvers import OUTCOMES
from pipefriction.dashboard.views.iteration import FAILURES
from tests.js.test_modules import in_modules
from tests.support import close, exact_f

MODULES = ["../pages/iteration/solve", "../pages/iteration/window"]
POINTS = [(1e-3, 0), (0.5, 1e-4), (5, 0), (4000, 0.05), (1e5, 1e-4), (1e8, 0)]
STARTS = ["fixed", "warm", [0.02], [0.07], [0.02, 0.02], [1e-6, 0.08], [0.09, 0.004]]
CASES = [
    {"re": re, "ed": ed, "solver": solver, "start": start, "iteration": 1000}
    for (re, ed), solver, start in itertools.product(POINTS, pf.SOLVERS, STARTS)
]


def test_the_browser_steps_and_ends_as_python_does():
    runs = in_modules(
        MODULES,
        f"""{json.dumps(CASES)}.map((state) => m.runOf(state))
          .map((run) => ({{ ...run, steps: run.steps.slice(0, 3) }}))""",
    )
    roots = {point: exact_f(*point) for point in POINTS}
    for case, run in zip(CASES, runs, strict=True):
        start = case["start"] if isinstance(case["start"], str) else run["first"]
        trace = pf.trace_solver(case["re"], case["ed"], case["solver"], start)
        assert (run["outcome"], run["count"]) == (trace.outcome, len(trace.steps)), case
        if trace.outcome != "flat":
            assert [step["f"] for step in run["steps"]] == close([step.f for step in trace.steps[:3]], 1e-9)
        assert run["root"] == close(roots[case["re"], case["ed"]], 1e-11)
    assert {run["outcome"] for run in runs} == set(OUTCOMES)


def test_every_view_of_the_curve_is_finite_and_holds_the_root():
    views = in_modules(
        MODULES,
        f"""{json.dumps(CASES)}.flatMap((state) => [0, 1, 5, 1000].map((iteration) => {{
          const run = m.runOf({{ ...state, iteration }});
          return [run.root, m.closeUp(run)];
        }}))""",
    )
    for root, view in views:
        assert view["x"][0] < root < view["x"][1]
        assert view["y"][0] < 0 < view["y"][1]


def test_each_ready_made_failure_fails_as_it_is_named():
    for outcome, case in FAILURES.items():
        assert pf.trace_solver(case["re"], case["ed"], case["solver"], case["start"]).outcome == outcome
