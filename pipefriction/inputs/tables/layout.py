"""Tells a table's header, units and data from the titles, comments and totals around them."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from operator import itemgetter

from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables.number_columns import is_number
from pipefriction.inputs.tables.table import ALIGNED, SPACES, Cells, HeaderTest, Row, Table, cell_frame

_TOP = 200  # the header is looked for in this many rows
_MOST_HEADER_TESTS = 2000  # below the header; each is slow
# #N/A and #DIV/0! are a spreadsheet's failed formulas, in rows that must be reported.
_COMMENT = re.compile(r"(?!#(?:N/[AD]|[^\W\d]+(?:/0)?[!?])$)(?:#+|//|%+(?=.))\s*")
_RULE = re.compile(r"[-=_+:|*─ ]{3,}|```\w*")
_UNIT = re.compile(
    r"[(\[].*[)\]]|[-–—%]+|[x×*] ?10.*|(?!#|n/[ad]$|-?[\d.,]+[^\W\d])\S+/\S+|[°º]\w|[kcmµμ]?m[²³23]?"
    r"|in(?:ch(?:es)?)?|pol|pulg|ft|s|[km]?pa|bar|psi|mca|[gl]p[ms]|cfs|c[sp]t?|adim\S*|dimensionless|unitless|units?|darcy|fanning",
    re.IGNORECASE,
)
_NOTE = re.compile(r"[^\W\d].*(?::| .+ )", re.DOTALL)
_SUMMARY = re.compile(
    r"(?:(?:grand |sub-?)?tota(?:l|ls|is|les)(?: geral| general)?|sum|s[ou]ma|somat[óo]ri[oa]|Σ"
    r"|mean|average|avg|m[ée]dias?|promedio|mediana?|m[íi]n(?:imum|imo)?|m[áa]x(?:imum|imo)?"
    r"|st(?:an)?d(?:ard)?\.? ?(?:dev(?:iation)?)?|desvio[ -]padr[ãa]o|desviaci[óo]n (?:est[áa]ndar|t[íi]pica)"
    r")\.? ?[:=]?",
    re.IGNORECASE,
)


def arrange(rows: list[Row], is_header: HeaderTest | None, separator: str | None, sheet: str | None) -> Table:
    rows = _without_margin(rows)
    skipped = _asides(rows)
    top = rows[:_TOP]
    numeric = [cells for line, cells in top if line not in skipped and _has_number(cells)]
    width = Counter(map(len, numeric)).most_common(1)[0][0] if numeric else 0
    spaced = separator in (SPACES, ALIGNED)
    found = _known_header(top, skipped, is_header, width, spaced) if is_header else None
    header_line, header = found or _likely_header(top, skipped, width, spaced)
    skipped.pop(header_line, None)
    skipped |= {line: "title" for line, _ in top if line < header_line and line not in skipped}
    body = rows[bisect_right(rows, header_line, key=itemgetter(0)) :]
    if max(skipped, default=0) > header_line:
        body = [row for row in body if row[0] not in skipped]
    units = body.pop(0)[1] if header and body and is_units(body[0][1]) else ()
    body = _data_rows(body, header, units, skipped)
    if found and is_header:
        _refuse_second_table(body, is_header)
    width = len(header) or width
    # Spaces leave no trace of an empty cell, and a bare decimal comma splits a number in two.
    # Other separators do neither, so what lies beyond their last column is only a remark.
    data = list(map(itemgetter(1), body))
    misaligned = frozenset(
        position
        for position, cells in enumerate(data if set(map(len, data)) != {width} else ())
        if (spaced and len(cells) < width)
        or (len(cells) > width and (spaced or separator == ",") and _spills(cells, width, bool(header)))
    )
    lines = list(map(itemgetter(0), body))
    skipped = dict(sorted(skipped.items()))
    cells = cell_frame(data, lines, max(len(header), len(units)))
    return Table(header, units, cells, misaligned, skipped, separator, sheet)


def _spills(cells: Cells, width: int, headed: bool) -> bool:
    return not _COMMENT.match(cells[width]) and (headed or _has_number(cells[width:]))


def _has_number(cells: Sequence[str]) -> bool:
    return any(map(is_number, cells))


def _first(cells: Cells) -> str:
    return next(filter(None, cells))


def _without_margin(rows: list[Row]) -> list[Row]:
    """Drops the empty columns left of the table, where a title may stand alone."""
    if any(cells[0] and len(cells) > 1 for _, cells in rows):
        return rows
    starts = [cells.index(_first(cells)) for _, cells in rows]
    margin = min(
        (start for start, row in zip(starts, rows, strict=True) if start < len(row[1]) - 1), default=0
    )
    if not margin:
        return rows
    return [(line, cells[min(start, margin) :]) for start, (line, cells) in zip(starts, rows, strict=True)]


def _asides(rows: list[Row]) -> dict[int, str]:
    marked = [row for row in rows if not row[1][0][:1].isalnum()]  # only these can be comments or rules
    asides = {line: "comment" for line, cells in marked if _COMMENT.match(cells[0])}
    if not any(_has_number(cells) for line, cells in rows if line not in asides):
        # Every row of data begins with "#": those are names, such as #12.
        asides = {line: "comment" for line, cells in rows if line in asides and not _has_number(cells[1:])}
    for line, cells in marked:
        if _RULE.fullmatch(_first(cells)) and all(map(_RULE.fullmatch, filter(None, cells))):
            asides[line] = "rule"
    return asides


def _known_header(
    top: list[Row], asides: dict[int, str], is_header: HeaderTest, width: int, spaced: bool
) -> Row | None:
    """The last row before the data that passes the test; a title may pass it too."""
    found: list[Row] = []
    for line, cells in top:
        if comment := _COMMENT.match(cells[0]):
            name = cells[0][comment.end() :]  # numpy and gnuplot write the header as a comment
            cells = cells[1:] if spaced and not name and len(cells) > width else (name, *cells[1:])
        if is_header(cells):
            found.append((line, cells))
        elif found and line not in asides and len(cells) == width and _has_number(cells):
            break
    return max(found, key=lambda row: (row[0] not in asides, row[0]), default=None)


def _likely_header(top: list[Row], asides: dict[int, str], width: int, spaced: bool) -> Row:
    """The words just above the data. Without any, no cells and the line before the data."""
    above: list[Row] = []
    start = 0
    for line, cells in top:
        if line in asides:
            continue
        numbers = sum(map(is_number, cells))
        if numbers and (len(cells) == width or numbers == len(cells) or numbers > 2):
            start = line - 1
            break
        above.append((line, cells))
    named = [
        (line, cells)
        for line, cells in above[-2:]
        if not _has_number(cells)
        and (
            len(cells) == width
            if spaced and width
            else sum(map(bool, cells)) >= max(min(width, 2), width / 2)
        )
    ]
    return named[0] if named else (start, ())


def is_summary(cell: str) -> bool:
    """Whether a row that starts with this cell is a total, a mean or the like."""
    return bool(_SUMMARY.fullmatch(cell))


def is_units(cells: Cells) -> bool:
    """Not any row of words: a first row of "n/a" is data, and must be reported."""
    filled = [cell[:40] for cell in cells if cell]
    return not _has_number(cells) and 2 * sum(bool(_UNIT.fullmatch(cell)) for cell in filled) >= len(filled)


def _data_rows(body: list[Row], header: Cells, units: Cells, skipped: dict[int, str]) -> list[Row]:
    known, repeats = len(skipped), (header, units)
    for line, cells in body:
        if cells in repeats:
            skipped[line] = "header"  # files joined end to end
        elif not cells[0][-1:].isdigit() and is_summary(cells[0] or _first(cells)):
            skipped[line] = "summary"
        elif len(cells) == 1 and len(header) != 1 and _NOTE.match(cells[0][:200]):
            skipped[line] = "note"
    return [row for row in body if row[0] not in skipped] if len(skipped) > known else body


def _refuse_second_table(body: list[Row], is_header: HeaderTest) -> None:
    """Rows under another header would be read into the wrong columns."""
    wordy: list[Row] = []  # since the last row of numbers
    telling = 0  # the column that last held a number: it nearly always does again
    tests_left = _MOST_HEADER_TESTS
    for row in body:
        cells = row[1]
        if not wordy and telling < len(cells) and cells[telling].replace(".", "", 1).isdecimal():
            continue
        if not _has_number(cells):
            wordy.append(row)
            continue
        telling = list(map(is_number, cells)).index(True)
        for line, words in islice(reversed(wordy), max(tests_left, 0)):
            if is_header(words):
                message = f"Line {line} starts a second table with other columns. Keep one table a file."
                raise InputError(message, "second_table", details={"line": line})
        wordy, tests_left = [], tests_left - len(wordy)
