"""The commercial pipe that does the work of a computed bore."""

from dataclasses import dataclass

from pipefriction.inputs.errors import check_type
from pipefriction.physics.pipe_sizes import pipe_sizes
from pipefriction.solving.solution import PipeSolution
from pipefriction.solving.solve import solve

DEFAULT_SCHEDULE = "steel_40"
_ROUNDING = 1e-9  # a bore that is a standard one, but for rounding, is not sent a size up


@dataclass(frozen=True)
class StandardPipe:
    schedule: str
    nominal: str
    pipe: PipeSolution  # the same flow, at the real bore


def standard_pipe(solution: PipeSolution, schedule: str = DEFAULT_SCHEDULE) -> StandardPipe | None:
    """The smallest size of one of `SCHEDULES` that is at least as wide; None if none is."""
    check_type("solution", solution, PipeSolution, "solve_pipe(...)")
    wide = [size for size in pipe_sizes(schedule) if size.diameter >= solution.diameter * (1 - _ROUNDING)]
    if not wide:
        return None
    size = min(wide, key=lambda each: each.diameter)
    return StandardPipe(
        schedule, size.nominal, solve(solution.as_problem("head_loss", diameter=size.diameter))
    )
