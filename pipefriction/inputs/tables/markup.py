"""What a sheet shows that calamine does not tell: it gives "" for an error cell, and no formats."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeAlias

from pipefriction.inputs.units import unit_kinds

Place: TypeAlias = tuple[int, int]  # row and column, from 0
Block: TypeAlias = tuple[Place, Place]  # its first and last cells

_LONGEST_UNIT = 20


@dataclass
class Markup:
    texts: dict[Place, str] = field(default_factory=dict)  # errors, and formulas that were never computed
    units: dict[Place, str] = field(default_factory=dict)  # shown after a number by the cell's format
    merged: list[Block] = field(default_factory=list)


@lru_cache(maxsize=256)
def shown_unit(text: str) -> str:
    """What a format writes after its number, if that is a unit; or else ""."""
    text = text.strip()
    return text if 0 < len(text) <= _LONGEST_UNIT and unit_kinds(text) else ""
