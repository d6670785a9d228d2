"""Writes a workbook row by row: `DataFrame.to_excel` would hold every cell, and run text as formulas."""

import io
import math
from collections.abc import Callable
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

from pipefriction.inputs.errors import InputError

Cell: TypeAlias = str | float | None

_PLAIN = (1e-4, 1e9)  # beyond these a number is shown with a power of ten


def workbook(fill: Callable[[Any], None]) -> bytes:
    """`fill` adds the sheets to an XlsxWriter workbook."""
    from xlsxwriter import Workbook
    from xlsxwriter.exceptions import FileCreateError

    file = io.BytesIO()
    try:
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            book = Workbook(file, {"constant_memory": True, "tmpdir": folder})
            fill(book)
            book.close()
    except (OSError, FileCreateError) as error:
        message = f"The workbook cannot be written: the temporary folder is full or unusable ({error})."
        raise InputError(f"{message} Make room there, or set TMPDIR to another folder.", "no_room") from error
    return file.getvalue()


def write(sheet: Any, row: int, column: int, cell: Cell, style: Any = None) -> None:
    """Text is written as text, whatever it looks like."""
    if not isinstance(cell, str):
        if cell is not None and math.isfinite(cell):
            sheet.write_number(row, column, cell, style)
    elif cell.startswith("<r>"):  # older XlsxWriters would take it for their own markup
        rest = cell[2:1000].encode(errors="replace").decode()
        sheet.write_rich_string(row, column, *cell[:2], rest, *filter(None, [style]))
    elif cell:
        sheet.write_string(row, column, cell.encode(errors="replace").decode(), style)


def number_format(value: float, digits: int) -> str:
    """Shows that many significant digits, and all of a whole number."""
    size = abs(value)
    if size and not _PLAIN[0] <= size < _PLAIN[1]:
        return "0.00E+00"
    places = digits - 1 - math.floor(math.log10(size)) if size % 1 else 0
    return "0." + "0" * places if places > 0 else "0"
