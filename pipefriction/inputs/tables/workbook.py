"""The sheets of an XLSX, XLS or ODS workbook, as rows of the cells that they show."""

import io
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import chain, islice, repeat
from typing import TYPE_CHECKING

from pipefriction.inputs.errors import InputError
from pipefriction.inputs.numbers import ambiguous_mark
from pipefriction.inputs.tables import xls
from pipefriction.inputs.tables.archive import Archive, open_archive
from pipefriction.inputs.tables.limits import MAX_CELLS, MAX_COLUMNS, too_many_cells
from pipefriction.inputs.tables.markup import Markup
from pipefriction.inputs.tables.merged import unmerged
from pipefriction.inputs.tables.table import Row, StoredNumber, cell_of, tidy

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"  # XLS, and any workbook under a password
_VALUES_REMEMBERED = 2**16
_SMALLEST_TABLE = 4  # cells


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


class Workbook:
    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        with _as_input_error():
            archive = open_archive(data) if data.startswith(_ZIP) else None
            if not archive:
                xls.open_in_a_child(data)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(archive.data if archive else data))
        sheets = [about for about in self._book.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet]
        self.sheets = [about.name for about in sheets]
        self.visible = [about.name for about in sheets if about.visible == SheetVisibleEnum.Visible]
        self._archive = archive or Archive(data, {}, xls.markups(data, self.sheets).__getitem__)

    def is_only_strays(self, name: str) -> bool:
        """Whether a sheet is too large to load, and yet has too few values to hold a table."""
        return self._archive.too_large.get(name, _SMALLEST_TABLE) < _SMALLEST_TABLE

    def rows(self, name: str, limit: int) -> list[Row]:
        """The first filled rows of a sheet, hidden ones too."""
        if name in self._archive.too_large:
            raise too_many_cells()
        with _as_input_error():
            markup = self._archive.markup(name)
            sheet = self._book.get_sheet_by_name(name)
            if sheet.end and math.prod(last + 1 for last in sheet.end) > MAX_CELLS:
                raise too_many_cells()
            rows = list(islice(_filled_rows(sheet, markup), limit))
            return unmerged(rows, sheet.merged_cell_ranges or markup.merged)


def _filled_rows(sheet: "CalamineSheet", markup: Markup) -> Iterator[Row]:
    text: Callable[[object], str] = lru_cache(_VALUES_REMEMBERED, typed=True)(cell_of)  # one string a value
    marked: defaultdict[int, list[int]] = defaultdict(list)
    for row, column in chain(markup.texts, markup.units):
        marked[row].append(column)
    # `iter_rows` keeps leading empty rows, but not columns; and it may end before an uncomputed formula.
    margin, stored = ([""] * sheet.start[1], sheet.iter_rows()) if sheet.start else ([], iter(()))
    height = max(sheet.end[0] if sheet.end else 0, max(marked, default=0)) + 1
    for row, values in zip(range(height), chain(stored, repeat([])), strict=False):
        if row not in marked and values.count("") == len(values):
            continue
        cells = [*margin, *map(text, values)]
        for column in marked.get(row, ()):
            at = min(column, MAX_COLUMNS)
            cells += [""] * (at + 1 - len(cells))
            cells[at] = markup.texts.get((row, column)) or _with_unit(cells[at], markup.units[row, column])
        if filled := tidy(cells):
            yield row + 1, filled


def _with_unit(cell: str, unit: str) -> str:
    if not isinstance(cell, StoredNumber):
        return cell
    return f"{cell}0 {unit}" if ambiguous_mark(cell) else f"{cell} {unit}"  # 1.125 could be a thousand


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is not an Exception
        message = "This is not a workbook that can be read: it may be damaged, or have a password."
        raise InputError(message, "workbook") from error
