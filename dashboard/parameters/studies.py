"""The link parameters of /studies."""

from dataclasses import dataclass


@dataclass(frozen=True)
class StudiesParameters:
    pass
