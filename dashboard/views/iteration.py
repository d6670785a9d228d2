"""The axes of the solvers' charts, and the failures that the page offers."""

from typing import Any

from pipefriction.analysis import solvers
from pipefriction.analysis.grids import DEFAULT_DOMAIN
from pipefriction.components.figures.iteration import race_axes, residual_axes
from pipefriction.components.figures.zones import map_axes
from pipefriction.dashboard.state.fields import State
from pipefriction.dashboard.state.parameters.iteration import SOLVER_VIEWS
from pipefriction.dashboard.views.view import Results, view
from pipefriction.reports.translator import Translator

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


@view(
    "iteration",
)
def results(state: State, t: Translator) -> Results:
    axes = residual_axes(t), race_axes(t), map_axes(DEFAULT_DOMAIN, t, small=False)
    return {"figures": dict(zip(SOLVER_VIEWS, axes, strict=True))}
