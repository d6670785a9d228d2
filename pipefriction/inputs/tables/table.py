"""What the readers hand on."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from operator import itemgetter
from typing import TypeAlias

import numpy as np

from pipefriction.inputs.tables.limits import MAX_COLUMNS, too_many_columns

Cells: TypeAlias = tuple[str, ...]  # stripped, and without empty cells at the end
Row: TypeAlias = tuple[int, Cells]  # with its line number, from 1
HeaderTest: TypeAlias = Callable[[Sequence[str]], bool]

SPACES = " "  # as a separator: any run of white space
ALIGNED = "  "  # tabs, or two spaces and more, so that a cell may hold single spaces


class StoredNumber(str):
    """A numeric cell of a workbook or a DataFrame. Its point is a decimal point in any language."""

    __slots__ = ()


@dataclass(frozen=True)
class Table:
    header: Cells  # empty if there is none
    units: Cells  # the row under the header; empty if there is none
    rows: Sequence[Cells]
    lines: Sequence[int]  # where each row starts in the file, or its number in the sheet
    misaligned: frozenset[int]  # positions in `rows` whose cells cannot be matched to the columns
    skipped: Mapping[int, str]  # by line: title, comment, rule, header, note or summary
    separator: str | None  # None for a workbook or a DataFrame
    sheet: str | None
    sheets: tuple[str, ...] = ()  # all the visible ones of its workbook

    def column(self, index: int) -> list[str]:
        try:
            return list(map(itemgetter(index), self.rows))
        except IndexError:
            return [cells[index] if index < len(cells) else "" for cells in self.rows]


def cell_of(value: object) -> str:
    """A stored value as a cell. A number keeps every digit; True, a date or infinity is only text."""
    if isinstance(value, float | np.floating | Decimal) and math.isfinite(value):
        return StoredNumber(repr(float(value)).removesuffix(".0"))
    if isinstance(value, int | np.integer) and not isinstance(value, bool | np.timedelta64):
        return StoredNumber(value)
    return str(value).strip()


def tidy(cells: Sequence[str]) -> Cells:
    if any(cells[MAX_COLUMNS:]):
        raise too_many_columns()
    end = min(len(cells), MAX_COLUMNS)
    while end and not cells[end - 1]:
        end -= 1
    return tuple(cells[:end])
