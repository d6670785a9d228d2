"""The link parameters of /lessons."""

from dataclasses import dataclass

from pipefriction.dashboard.state.kinds import Choice, Flag, linked
from pipefriction.teaching.lessons import LESSONS, STEPS


@dataclass(frozen=True)
class LessonsParameters:
    lesson: str = linked(next(iter(LESSONS)), Choice(LESSONS))
    step: int = linked(1, Choice(range(1, STEPS + 1)))
    reveal: bool = linked(False, Flag())  # the step's result is on show
