"""The link parameters of /iteration."""

from dataclasses import dataclass


@dataclass(frozen=True)
class IterationParameters:
    pass
