"""What the browser needs, besides their formulas, to run the iterative solvers."""

from typing import Any

from pipefriction import solvers

_ON_THE_CHART = {"re": 1e5, "ed": 1e-4}
# Ready-made failures, by the outcome that each shows.
FAILURES: dict[str, dict[str, Any]] = {
    "negative": _ON_THE_CHART | {"solver": "newton", "start": [0.07], "iteration": 1},
    "no_bracket": _ON_THE_CHART | {"solver": "bisection", "start": [0.03, 0.08], "iteration": 0},
    "too_slow": _ON_THE_CHART | {"solver": "false_position", "start": [1e-6, 0.08], "iteration": 6},
    "oscillating": {"re": 5, "ed": 0, "solver": "fixed_point", "start": [1.3], "iteration": 6},
    "false_root": {
        "re": 0.5,
        "ed": 1e-4,
        "solver": "fixed_point",
        "start": [0.02],
        "iteration": solvers.MAX_ITERATIONS,
    },
}


def describe_solvers() -> dict[str, Any]:
    return {
        "methods": {
            id: {"fixed": each.fixed_start, "brackets": each.brackets, "testsStep": each.tests_step}
            for id, each in solvers.SOLVERS.items()
        },
        "runs": {id: (solver.id, start) for id, (solver, start) in solvers.RUNS.items()},
        "bracket": solvers.BRACKET,
        "warm": (solvers.WARM_LOW, solvers.WARM_HIGH),
        "secantRatio": solvers.WARM_SECANT_RATIO,
        "tolerance": solvers.TOLERANCE,
        "cap": solvers.MAX_ITERATIONS,
        "falseRootAbove": solvers.FALSE_ROOT_ABOVE,
    }
