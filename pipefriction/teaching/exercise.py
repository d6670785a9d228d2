"""One student's problem: its answer, its marking band, and the slips that it can tell."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context
from functools import cached_property
from typing import NamedTuple

from pipefriction.inputs import as_number
from pipefriction.solving import PipeSolution, solve_pipe
from pipefriction.teaching.attempts import fair_answers, slipped_answers
from pipefriction.teaching.stock import UNITS
from pipefriction.units import Unit

ROUNDING = 0.01  # of the answer: for three digits kept along the way, and a rounded g
_NEAR = 2  # bands


@dataclass(frozen=True)
class Mark:
    correct: bool
    slip: str | None = None  # one of `SLIPS`, or `near` for an answer just outside the band


class Slip(NamedTuple):
    name: str
    low: float
    high: float


@dataclass(frozen=True)
class Exercise:
    """Every number is in the unit that the sheet prints it in; `solution` is SI."""

    unknown: str
    regime: str
    system: str
    fluid: str
    material: str
    printed: Mapping[str, float]

    @property
    def units(self) -> Mapping[str, Unit]:
        return UNITS[self.system]

    @property
    def unit(self) -> Unit:
        return self.units[self.unknown]

    @cached_property
    def solution(self) -> PipeSolution:
        """From the values as printed."""
        given = {name: value for name, value in self.printed.items() if name != "temperature"}
        si = {
            name: value * self.units[name].size if name in self.units else value
            for name, value in given.items()
        }
        return solve_pipe(self.unknown, **si)  # type: ignore[arg-type]

    @property
    def answer(self) -> float:
        """To four digits."""
        return float(f"{self.solution.answer / self.unit.size:.4g}")

    @cached_property
    def tolerance(self) -> float:
        """Half the band: the furthest of the fair answers, and `ROUNDING`, rounded up to two digits."""
        furthest = max(abs(each / self.unit.size - self.answer) for each in fair_answers(self.solution))
        return float(Context(2, ROUND_CEILING).create_decimal_from_float(furthest + ROUNDING * self.answer))

    @property
    def band(self) -> tuple[float, float]:
        return float(f"{self.answer - self.tolerance:.9g}"), float(f"{self.answer + self.tolerance:.9g}")

    @cached_property
    def slips(self) -> tuple[Slip, ...]:
        """The ranges of wrong answers that point to a slip. None overlaps another, or the band."""
        width = 1 + self.tolerance / self.answer
        names = {self.answer: ""}
        for name, si in slipped_answers(self.solution, self.system, self.units):
            value = si / self.unit.size
            is_distinct = all(not other / width <= value <= other * width for other in names)
            if 0 < value < math.inf and is_distinct and not self.band[0] <= value <= self.band[1]:
                names[value] = name
        values, slips = [0.0, *sorted(names), math.inf], []
        for before, value, after in zip(values, values[1:], values[2:], strict=False):
            low = self.band[1] if before == self.answer else (before + value) / 2
            high = self.band[0] if after == self.answer else (value + after) / 2
            if names[value]:
                slips.append(Slip(names[value], max(low, value * (2 - width)), min(high, value * width)))
        return tuple(slips)

    def mark(self, value: float) -> Mark:
        value = as_number("The answer", value)
        if self.band[0] <= value <= self.band[1]:
            return Mark(True)
        near = "near" if abs(value - self.answer) <= _NEAR * self.tolerance else None
        return Mark(False, next((slip.name for slip in self.slips if slip.low <= value <= slip.high), near))
