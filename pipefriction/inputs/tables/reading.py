"""From an upload, or pasted text, to its table."""

from dataclasses import replace
from typing import NamedTuple

from pipefriction.inputs.errors import InputError, unknown_name
from pipefriction.inputs.tables.decoding import decode, plain_lines
from pipefriction.inputs.tables.delimited import split_text
from pipefriction.inputs.tables.file_types import check_plain_text, check_signature
from pipefriction.inputs.tables.header import quantity_of, value_columns
from pipefriction.inputs.tables.layout import TOP, arrange
from pipefriction.inputs.tables.limits import (
    MAX_BYTES,
    MAX_ROWS,
    SPARE_ROWS,
    no_rows,
    too_big,
    too_many_rows,
    wrong_type,
)
from pipefriction.inputs.tables.number_columns import is_number, is_value
from pipefriction.inputs.tables.table import HeaderTest, Row, Table, remarks_of
from pipefriction.inputs.tables.workbook import Workbook, is_workbook
from pipefriction.inputs.titles import full_titles

_UNREAD = ("too_many_cells", "too_many_columns", "workbook")  # these say nothing of what a sheet holds
_LABEL_AND_VALUE = 4  # cells at most, with a symbol and a unit


class _Wanted(NamedTuple):
    is_header: HeaderTest | None
    max_rows: int
    of_pipes: bool


class _Likeness(NamedTuple):
    """How much a sheet looks like the table wanted. The fields compare in order."""

    has_header: bool
    is_complete: bool  # nothing is to be gained by looking further
    quantities: int = 0
    numeric_rows: int = 0


def read_table(
    data: bytes | str,
    *,
    is_header: HeaderTest | None = None,
    max_rows: int = MAX_ROWS,
    sheet: str | None = None,
    of_pipes: bool = False,
) -> Table:
    """The table in a file's bytes, or in pasted text.

    `is_header` says whether a row's cells name the columns wanted. It picks the header from among the
    titles, and the sheet from among the sheets. Failing that, the header is the row of words above the
    data, and the sheet is the one with the most rows of numbers. `sheet` names the only one to try.
    A table `of_pipes` may have a header in two rows, and keeps every row that could be a pipe.

    If a workbook has several sheets, an error's details hold their names as `sheets`, one to a line.
    """
    check_size(data)
    wanted = _Wanted(is_header, max_rows, of_pipes)
    if not (isinstance(data, bytes) and is_workbook(data)):
        return _checked(_table(*split_text(as_text(data), is_header, max_rows), None, wanted), max_rows)
    book = Workbook(data)
    try:
        return _in_workbook(book, sheet, wanted)
    except InputError as error:
        if len(book.visible) > 1:
            error.details["sheets"] = "\n".join(book.visible)
        raise


def check_size(data: bytes | str) -> None:
    if not isinstance(data, bytes | str):
        raise wrong_type(type(data).__name__)
    if len(data) > MAX_BYTES:
        raise too_big(MAX_BYTES, "file_too_large", "The file")


def as_text(data: bytes | str) -> str:
    if isinstance(data, bytes):
        check_signature(data)
    text = plain_lines(data if isinstance(data, str) else decode(data))
    check_plain_text(text)
    return text


def _checked(table: Table | None, max_rows: int) -> Table:
    if not table:
        raise no_rows()
    if len(table) > max_rows:
        raise too_many_rows(max_rows)
    return table


def _table(rows: list[Row], separator: str | None, sheet: str | None, wanted: _Wanted) -> Table:
    if _is_unsplit(rows):
        rows, separator = split_text(_rejoined(rows), wanted.is_header, wanted.max_rows)
    return arrange(rows, wanted.is_header, separator, sheet, wanted.of_pipes)


def _in_workbook(book: Workbook, only: str | None, wanted: _Wanted) -> Table:
    if only is not None and only not in book.sheets:
        raise unknown_name("sheet", only, book.visible)
    limit = wanted.max_rows + SPARE_ROWS
    best, most, is_cut, unread = None, _Likeness(False, False, -1), False, None
    for name in book.visible if only is None else [only]:
        try:
            rows = book.rows(name, limit + 1)
            table = _table(rows, None, name, wanted)
        except InputError as error:
            if error.code not in _UNREAD:
                raise
            unread = unread or error
            continue
        if table and (likeness := _likeness(table, wanted)) > most:
            best, most, is_cut = table, likeness, len(rows) > limit
        if most.is_complete:
            break
    if unread and not most.has_header:
        raise unread
    if is_cut:
        raise too_many_rows(wanted.max_rows)
    best = _checked(best, wanted.max_rows)
    others = [
        name for name in book.sheets if name != best.sheet and _may_hold_pipes(book, name, best, wanted)
    ]
    offered = [name for name in book.sheets if name in (*book.visible, *others, best.sheet)]
    settings = {
        name: _short_rows(book, name)
        for name in offered
        if wanted.of_pipes and name not in (best.sheet, *others)
    }
    return replace(best, sheets=tuple(offered), other_sheets=tuple(others), sheet_remarks=settings)


def _short_rows(book: Workbook, name: str) -> dict[int, str]:
    """Those that could be a label with its value, as on a sheet of inputs."""
    try:
        rows = [row for row in book.rows(name, TOP) if sum(map(bool, row[1])) <= _LABEL_AND_VALUE]
    except InputError:
        return {}
    return remarks_of(rows, {line: "note" for line, _ in rows})


def _likeness(table: Table, wanted: _Wanted) -> _Likeness:
    has_header = bool(wanted.is_header and wanted.is_header(table.header))
    if not wanted.of_pipes:
        numeric_rows = 0 if has_header else sum(any(map(is_number, cells)) for cells in table.rows)
        return _Likeness(has_header, has_header, 0, numeric_rows)
    # A sentence that was split at its spaces may pass for a header, but has no numbers under its words.
    rows = [table.row(at) for at in range(min(len(table), TOP)) if at not in table.misaligned]
    columns = value_columns(full_titles(table.header, table.units))
    numeric_rows = sum(any(map(is_value, cells)) for cells in rows)
    if not any(is_value(cells[at]) for cells in rows for at in columns if at < len(cells)):
        return _Likeness(False, False, 0, numeric_rows)
    named = _quantities(table)
    is_complete = "re" in named or ("diameter" in named and bool(named & {"flow", "velocity", "mass_flow"}))
    return _Likeness(has_header, has_header and is_complete, len(named), numeric_rows)


def _quantities(table: Table) -> set[str]:
    return set(filter(None, map(quantity_of, full_titles(table.header, table.units))))


def _may_hold_pipes(book: Workbook, name: str, chosen: Table, wanted: _Wanted) -> bool:
    if not wanted.of_pipes:
        return False
    try:
        table = _table(book.rows(name, 2 * TOP), None, name, wanted)
    except InputError:
        return not book.is_only_strays(name)
    # A list of valves has sizes and flows too, but no length or wall.
    named = _quantities(table)
    is_of_pipes = named & {"length", "roughness", "material", "ed"} or named >= _quantities(chosen)
    return _likeness(table, wanted).is_complete and bool(is_of_pipes)


def _is_unsplit(rows: list[Row]) -> bool:
    """A CSV opened in a spreadsheet of another language lands in one column, and gets saved that way."""
    one_column = bool(rows) and all(len(cells) == 1 for _, cells in rows)
    return one_column and not any(is_number(cells[0]) for _, cells in rows)


def _rejoined(rows: list[Row]) -> str:
    lines = {line: cells[0].replace("\n", " ").replace("\r", " ") for line, cells in rows}
    return "\n".join(lines.get(line, "") for line in range(1, rows[-1][0] + 1))
