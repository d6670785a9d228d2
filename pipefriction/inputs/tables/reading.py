"""From an upload, or pasted text, to its table."""

from collections.abc import Iterator
from dataclasses import replace

from pipefriction.inputs.errors import unknown_name
from pipefriction.inputs.tables.decoding import decode, plain_lines
from pipefriction.inputs.tables.delimited import split_text
from pipefriction.inputs.tables.file_types import check_plain_text, check_signature
from pipefriction.inputs.tables.layout import arrange
from pipefriction.inputs.tables.limits import MAX_BYTES, MAX_ROWS, no_rows, too_big, too_many_rows, wrong_type
from pipefriction.inputs.tables.number_columns import is_number
from pipefriction.inputs.tables.table import HeaderTest, Row, Table
from pipefriction.inputs.tables.workbook import is_workbook, sheets


def read_table(
    data: bytes | str,
    *,
    is_header: HeaderTest | None = None,
    max_rows: int = MAX_ROWS,
    sheet: str | None = None,
) -> Table:
    """The table in a file's bytes, or in pasted text.

    `is_header` says whether a row's cells name the columns wanted. It picks the header from among the
    titles, and the sheet from among the sheets. Failing that, the header is the row of words above the
    data, and the sheet is the one with the most rows of numbers. `sheet` names the only one to try.
    """
    check_size(data)
    best = None
    for table in _tables(data, is_header, max_rows, sheet):
        if len(table) and is_header and is_header(table.header):
            best = table
            break
        if len(table) and (best is None or _numeric_rows(table) > _numeric_rows(best)):
            best = table
    if best is None:
        raise no_rows()
    if len(best) > max_rows:
        raise too_many_rows(max_rows)
    return best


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


def _numeric_rows(table: Table) -> int:
    return sum(any(map(is_number, cells)) for cells in table.rows)


def _tables(
    data: bytes | str, is_header: HeaderTest | None, max_rows: int, only: str | None
) -> Iterator[Table]:
    def table(rows: list[Row], separator: str | None, sheet: str | None) -> Table:
        if _is_unsplit(rows):
            rows, separator = split_text(_rejoined(rows), is_header, max_rows)
        return arrange(rows, is_header, separator, sheet)

    if isinstance(data, bytes) and is_workbook(data):
        book = sheets(data, max_rows)
        if only is not None and only not in book:
            raise unknown_name("sheet", only, book)
        for name in book if only is None else [only]:
            yield replace(table(book[name](), None, name), sheets=tuple(book))
    else:
        yield table(*split_text(as_text(data), is_header, max_rows), None)


def _is_unsplit(rows: list[Row]) -> bool:
    """A CSV opened in a spreadsheet of another language lands in one column, and gets saved that way."""
    one_column = bool(rows) and all(len(cells) == 1 for _, cells in rows)
    return one_column and not any(is_number(cells[0]) for _, cells in rows)


def _rejoined(rows: list[Row]) -> str:
    lines = {line: cells[0].replace("\n", " ").replace("\r", " ") for line, cells in rows}
    return "\n".join(lines.get(line, "") for line in range(1, rows[-1][0] + 1))
