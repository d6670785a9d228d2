"""The link parameters of /iteration, and the one that puts its solvers on the Pareto chart."""

from dataclasses import dataclass
from typing import Any

from pipefriction.analysis.solvers import FIXED, MAX_ITERATIONS, SOLVERS, STARTS
from pipefriction.dashboard.state.kinds import Choice, Flag, Number, Whole, linked, too_many

SOLVER_VIEWS = ("steps", "race", "counts")
_ESTIMATE = Number(1e-9, 1000)


class Start:
    """`fixed`, `warm`, or the reader's own one or two values of f."""

    def read(self, text: str) -> str | tuple[float, ...]:
        if text[:1].isalpha():
            return str(Choice(STARTS).read(text))
        if text.count(",") > 1:
            raise too_many(2)
        return tuple(map(_ESTIMATE.read, text.split(",")))

    def describe(self) -> dict[str, Any]:
        return {"each": _ESTIMATE.describe()}


@dataclass(frozen=True)
class IterationParameters:
    solver: str = linked("newton", Choice(SOLVERS))
    start: str | tuple[float, ...] = linked(FIXED, Start())
    iteration: int = linked(2, Whole(0, MAX_ITERATIONS))  # how many steps are shown
    solver_view: str = linked(SOLVER_VIEWS[0], Choice(SOLVER_VIEWS))
    magnify: bool = linked(True, Flag())
    solvers: bool = linked(False, Flag())
