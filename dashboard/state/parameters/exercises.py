"""The link parameters of /exercises."""

from dataclasses import dataclass

from pipefriction.dashboard.state.kinds import Flag, Several, Text, Whole, linked
from pipefriction.teaching import sheet as sheets
from pipefriction.teaching.recipe import MAX_PROBLEMS, PROBLEM_TYPES, SHEET_REGIMES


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
