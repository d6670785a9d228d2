"""Whether a row's numbers are the sum, the mean or the like of the rows above it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Self

import numpy as np

from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables import Table, read_cells
from pipefriction.inputs.validation import Array

_UNIT = re.compile(r"(?<=\d)\s*[^\W\deE_].*")
_ROUNDED_TERMS = 1e-3  # relative: the terms of a sum may be shown with fewer digits than it used
_COARSEST = 0.05  # relative: the most that is put down to the rounding of the result


@dataclass(frozen=True)
class Match:
    """A row against some rows above it. The sets hold quantities."""

    rows: int
    given: set[str]  # those that the row has a number for
    equal: Mapping[str, set[str]]  # by statistic


@dataclass(frozen=True)
class _Run:
    """Running figures for each column, so that a list with many subtotals is gone through once."""

    rows: int
    sums: Array  # of 1, x and x²
    low: Array
    high: Array

    @classmethod
    def of(cls, values: Array) -> Self:
        sums = np.nansum([np.isfinite(values), values, values**2], axis=1)
        low, high = (pick.reduce(values, initial=np.nan) for pick in (np.fmin, np.fmax))
        return cls(len(values), sums, low, high)

    def __add__(self, other: Self) -> "_Run":
        low, high = np.fmin(self.low, other.low), np.fmax(self.high, other.high)
        return _Run(self.rows + other.rows, self.sums + other.sums, low, high)

    def statistics(self) -> dict[str, Array]:
        count, total, squares = self.sums
        spread = np.maximum(squares - total**2 / count, 0)
        deviations = np.sqrt([spread / count, spread / (count - 1)])
        found = {"sum": total, "mean": total / count, "min": self.low, "max": self.high}
        return {name: np.atleast_2d(each) for name, each in {**found, "deviation": deviations}.items()}


class RowsAbove:
    """Goes down a table once. It keeps three runs of pipes: all, since the last heading, since any break."""

    def __init__(self, table: Table, columns: Mapping[str, int], decimal: str | None) -> None:
        self._quantities = list(columns)
        read = [_numbers(table, index, decimal, list(columns.values())) for index in columns.values()]
        self._values = np.transpose(read)
        self._is_pipe = np.ones(len(table), bool)
        self._empty = _Run.of(self._values[:0])
        self._runs, self._done = [self._empty] * 3, 0
        self._column = self._empty  # with the subtotals, which a careless sum takes in too

    def leave_out(self, position: int) -> None:
        self._is_pipe[position] = False

    def start_again(self, position: int, is_heading: bool) -> None:
        self._advance(position)
        self._runs = [self._runs[0], self._empty if is_heading else self._runs[1], self._empty]

    def matches(self, position: int) -> list[Match]:
        """For each run that has a row."""
        self._advance(position)
        row = self._values[position]
        given = self._named(np.isfinite(row))
        with np.errstate(all="ignore"):
            slack = np.minimum(list(map(_half_digit, row)), _COARSEST * abs(row)) + _ROUNDED_TERMS * abs(row)
            return [
                Match(
                    run.rows,
                    given,
                    {
                        name: self._named((abs(figures - row) <= slack).any(axis=0))
                        for name, figures in run.statistics().items()
                    },
                )
                for run in {run.rows: run for run in (self._column, *self._runs) if run.rows}.values()
            ]

    def repeats_a_pipe(self, position: int) -> bool:
        first = self._first_like[position]
        return bool(first < position and self._is_pipe[first])

    @cached_property
    def _first_like(self) -> list[int]:
        """For each row, the first that has the same numbers."""
        seen: dict[bytes, int] = {}
        return [seen.setdefault(row.tobytes(), position) for position, row in enumerate(self._values)]

    def _advance(self, position: int) -> None:
        if position > self._done:
            with np.errstate(all="ignore"):
                values = self._values[self._done : position]
                new = _Run.of(values[self._is_pipe[self._done : position]])
                self._column += _Run.of(values[np.isfinite(values).any(axis=1)])
                self._runs, self._done = [run + new for run in self._runs], position

    def _named(self, flags: np.ndarray) -> set[str]:
        return {quantity for quantity, flag in zip(self._quantities, flags, strict=True) if flag}


def _numbers(table: Table, index: int, decimal: str | None, witnesses: list[int]) -> Array:
    """As they are written, in whatever unit: that is how a spreadsheet adds them."""
    cells = table.column(index)
    if _UNIT.search("\n".join(cells)):
        cells = [_UNIT.sub("", cell[:100]) if _UNIT.search(cell[:100]) else cell for cell in cells]
    try:
        return read_cells(table, cells, decimal, witnesses).values
    except InputError:  # the question about the decimal mark is asked later, if its row is still there
        return read_cells(table, cells, ".").values


def _half_digit(value: float) -> float:
    exponent = Decimal(repr(float(value))).normalize().as_tuple().exponent
    return 0.5 * 10.0 ** min(exponent, 0) if isinstance(exponent, int) else 0.0
