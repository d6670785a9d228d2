"""The link parameters of /solve."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SolveParameters:
    pass
