"""The link parameters of /exercises."""

from dataclasses import asdict, dataclass
from typing import Any

from pipefriction.dashboard.fields import Flag, Several, Text, linked
from pipefriction.errors import InputError
from pipefriction.parsing import parse_number
from pipefriction.teaching import sheet as sheets
from pipefriction.teaching.recipe import MAX_PROBLEMS, PROBLEM_TYPES, SHEET_REGIMES


@dataclass(frozen=True)
class Whole:
    low: int
    high: int

    def read(self, text: str) -> int:
        value = parse_number(text)
        if not (value.is_integer() and self.low <= value <= self.high):
            raise InputError("Not a whole number in range.", "whole", details=asdict(self))
        return int(value)

    def describe(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class ExercisesParameters:
    sheet: int = linked(sheets.EXAMPLE_SHEET, Whole(1, sheets.MAX_SHEET))
    problem_types: tuple[str, ...] = linked(sheets.DEFAULT_TYPES, Several(PROBLEM_TYPES, len(PROBLEM_TYPES)))
    regimes: tuple[str, ...] = linked(sheets.DEFAULT_REGIMES, Several(SHEET_REGIMES, len(SHEET_REGIMES)))
    problems: int = linked(sheets.DEFAULT_PROBLEMS, Whole(1, MAX_PROBLEMS))
    variants: int = linked(sheets.DEFAULT_VARIANTS, Whole(1, sheets.MAX_VARIANTS))
    minor_losses: bool = linked(False, Flag())
    solutions: bool = linked(False, Flag())
    # A student's link. A mistyped code stays in the state, to be mended in its box.
    practice: str = linked("", Text(40))
    variant: int = linked(0, Whole(0, sheets.MAX_VARIANTS))  # 0 until one is chosen
