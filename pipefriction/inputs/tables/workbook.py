"""The sheets of an XLSX, XLS or ODS workbook, as rows of cells."""

import io
import math
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial

from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables.archive import check_archive
from pipefriction.inputs.tables.limits import MAX_CELLS, SPARE_ROWS, too_many_cells, too_many_rows
from pipefriction.inputs.tables.table import Row, cell_of, tidy

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"  # XLS, and any workbook under a password
_VALUES_REMEMBERED = 2**16
_TRIAL_SECONDS = 20
_TRIAL = """
import io, sys, python_calamine
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
python_calamine.CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
"""


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def sheets(data: bytes, max_rows: int) -> dict[str, Callable[[], list[Row]]]:
    """By name, a function that reads the filled rows of each visible sheet."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with _as_input_error():
        if data.startswith(_ZIP):
            check_archive(data)
        else:
            _open_in_a_child(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def filled_rows(name: str) -> list[Row]:
        text = lru_cache(_VALUES_REMEMBERED, typed=True)(cell_of)  # equal cells then share one string
        rows: list[Row] = []
        with _as_input_error():
            sheet = book.get_sheet_by_name(name)
            if not (sheet.start and sheet.end):
                return rows
            if math.prod(last + 1 for last in sheet.end) > MAX_CELLS:
                raise too_many_cells()
            margin = [""] * sheet.start[1]  # `iter_rows` keeps leading empty rows, but not columns
            for line, values in enumerate(sheet.iter_rows(), 1):
                if values.count("") < len(values) and (cells := tidy([*margin, *map(text, values)])):
                    rows.append((line, cells))
                if len(rows) > max_rows + SPARE_ROWS:
                    raise too_many_rows(max_rows)
        return rows

    return {
        about.name: partial(filled_rows, about.name)
        for about in book.sheets_metadata
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
    }


def _open_in_a_child(data: bytes) -> None:
    """An XLS cannot be measured unopened, and a damaged one can exhaust memory and end its process."""
    command = [sys.executable, "-P", "-c", _TRIAL]
    subprocess.run(command, input=data, capture_output=True, timeout=_TRIAL_SECONDS, check=True)


@contextmanager
def _as_input_error() -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is not an Exception
        message = "This is not a workbook that can be read: it may be damaged, or have a password."
        raise InputError(message, "workbook") from error
