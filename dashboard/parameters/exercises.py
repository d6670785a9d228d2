"""The link parameters of /exercises."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ExercisesParameters:
    pass
