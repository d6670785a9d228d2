"""The link parameters of /lessons."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LessonsParameters:
    pass
