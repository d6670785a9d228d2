"""The numbers of a column, with the decimal mark that the file itself shows."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain

import numpy as np

from pipefriction.errors import InputError, excerpt
from pipefriction.inputs import Array
from pipefriction.parsing import ambiguous_mark, parse_number
from pipefriction.readers.table import StoredNumber, Table

_OTHER_MARK = {".": ",", ",": "."}
# Nearly every cell is this plain, and float() reads it several times faster than parse_number.
_PLAIN = re.compile(r"-?[0-9]{1,20}(?:[.,][0-9]{1,25})?(?:[eE][+-]?[0-9]{1,2})?")
_DIGIT = re.compile(r"\d")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－＋Ｅｅ", "0123456789.,-+Ee")
_KEPT_AS_TEXT = re.compile(r"""^(?:="(.*)"|'(.*))$""")  # how spreadsheets protect a cell
_APOSTROPHE = re.compile(r"(?<=[0-9])['’](?=[0-9]{3})")  # Swiss thousands


@dataclass(frozen=True)
class NumberColumn:
    values: Array  # one for each row of the table; NaN where there is a problem
    problems: Mapping[int, str]  # by position: missing, not_a_number, too_large, too_small or misaligned


def check_decimal(decimal: str | None) -> None:
    if decimal not in (None, ".", ","):
        message = f"decimal must be '.' or ',', not {excerpt(decimal)!r}."
        raise InputError(message, "decimal", details={"value": excerpt(decimal)})


def is_number(cell: str) -> bool:
    if _PLAIN.fullmatch(cell):
        return True
    if not _DIGIT.search(cell):
        return False
    try:
        _value(cell)
    except InputError as error:
        return error.code != "not_a_number"
    return True


def read_numbers(table: Table, index: int, decimal: str | None = None) -> NumberColumn:
    """The column at `index`. Either decimal mark is taken wherever a number has only one reading.

    `1.500` has two. It follows `decimal`, or else the other numbers of its column, or else those of
    the table; if they say nothing, or disagree, the whole column is refused as ambiguous.
    """
    check_decimal(decimal)
    cells = table.column(index)
    values = [math.nan] * len(cells)
    problems = dict.fromkeys(table.misaligned, "misaligned")
    for position, cell in enumerate(cells):
        if position in problems:
            continue
        if not cell:
            problems[position] = "missing"
        elif isinstance(cell, StoredNumber):
            values[position] = float(cell)
        elif mark := ambiguous_mark(cell := _bare(cell)):
            decimal = decimal or _evident_mark(table, cells)
            if not decimal:
                raise _ambiguous(cell, mark, table.lines[position])
            values[position] = _value(cell.replace(mark, "." if mark == decimal else ""))
        else:
            try:
                values[position] = _value(cell)
            except InputError as error:
                problems[position] = error.code
    return NumberColumn(np.array(values, dtype=np.float64), problems)


def _bare(cell: str) -> str:
    if not cell.isascii():
        cell = cell.translate(_FULL_WIDTH)
    if "'" in cell or "’" in cell or cell.startswith("="):
        return _APOSTROPHE.sub(" ", _KEPT_AS_TEXT.sub(r"\1\2", cell))
    return cell


def _value(cell: str) -> float:
    return float(cell.replace(",", ".")) if _PLAIN.fullmatch(cell) else parse_number(_bare(cell))


def _evident_mark(table: Table, column: list[str]) -> str | None:
    marks = _marks(column) or _marks(chain.from_iterable(table.rows))
    if not marks and table.separator == "," and not any("," in cell for cell in column):
        return "."  # commas between the cells, and points within them
    return marks.pop() if len(marks) == 1 else None


def _marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks shown by those cells that have only one reading."""
    marks: set[str] = set()
    for cell in cells:
        last = max(cell.rfind("."), cell.rfind(","))
        if last < 0 or isinstance(cell, StoredNumber):
            continue
        mark = cell[last] if cell.count(cell[last]) == 1 else _OTHER_MARK[cell[last]]
        # A mark at the very end is punctuation, as in a row numbered "1."
        telling = mark not in marks and last < len(cell) - 1 and not ambiguous_mark(_bare(cell))
        if telling and is_number(cell):
            marks.add(mark)
    return marks


def _ambiguous(cell: str, mark: str, line: int) -> InputError:
    whole = cell.replace(mark, "")
    message = (
        f"Line {line}: {cell!r} is ambiguous: it is {whole} if {mark!r} marks thousands. "
        "Say whether the decimal mark is '.' or ','."
    )
    return InputError(message, "ambiguous", details={"line": line, "value": cell})
