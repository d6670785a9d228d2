"""The link parameters of /decide."""

from dataclasses import dataclass


@dataclass(frozen=True)
class DecideParameters:
    pass
