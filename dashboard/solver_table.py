"""What the browser needs, besides their formulas, to run the iterative solvers."""

from typing import Any

from pipefriction import solvers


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
