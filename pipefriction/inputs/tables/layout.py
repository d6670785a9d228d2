"""Tells a table's header, units and data from the titles, comments and totals around them."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import islice, pairwise
from operator import itemgetter
from typing import NamedTuple

from pipefriction.inputs.tables import strays
from pipefriction.inputs.tables.header import (
    aligned_units,
    is_units,
    joined,
    own_cells,
    quantity_of,
    value_columns,
    with_group_titles,
    with_subtitles,
)
from pipefriction.inputs.tables.number_columns import is_number, is_value
from pipefriction.inputs.tables.table import (
    ALIGNED,
    SPACES,
    Cells,
    HeaderTest,
    Row,
    Table,
    cell_frame,
    remarks_of,
)
from pipefriction.inputs.titles import full_titles

TOP = 200  # the header is looked for in this many rows
_MOST_HEADER_TESTS = 2000  # below the header; each is slow
# #N/A and #DIV/0! are a spreadsheet's failed formulas, in rows that must be reported.
_COMMENT = re.compile(r"(?!#(?:N/[AD]|[^\W\d]+(?:/0)?[!?])$)(?:#+|//|%+(?=.))\s*")
_RULE = re.compile(r"[-=_+:|*─ ]{3,}|```\w*")
_NOTE = re.compile(r"[^\W\d].*(?::| .+ )", re.DOTALL)
_SUMMARY = re.compile(
    r"(?:(?:grand |sub-?)?tota(?:l|ls|is|les)(?: geral| general)?|sum|s[ou]ma|somat[óo]ri[oa]|Σ"
    r"|mean|average|avg|m[ée]dias?|promedio|mediana?|m[íi]n(?:imum|imo)?|m[áa]x(?:imum|imo)?"
    r"|st(?:an)?d(?:ard)?\.? ?(?:dev(?:iation)?)?|desvio[ -]padr[ãa]o|desviaci[óo]n (?:est[áa]ndar|t[íi]pica)"
    r")\.? ?[:=]?",
    re.IGNORECASE,
)


class _Header(NamedTuple):
    titles: Cells
    rows: list[Row]  # as the file has them
    end: int  # its last line; without a header, the line before the data
    units: Cells = ()


def arrange(
    rows: list[Row], is_header: HeaderTest | None, separator: str | None, sheet: str | None, of_pipes: bool
) -> Table:
    """In a table `of_pipes` no row with values is skipped for its name: `checking.rows` knows the totals."""
    rows = _without_margin(rows)
    skipped = _asides(rows)
    top = rows[:TOP]
    numeric = [cells for line, cells in top if line not in skipped and _has_number(cells)]
    width = Counter(map(len, numeric)).most_common(1)[0][0] if numeric else 0
    spaced = separator in (SPACES, ALIGNED)
    found = _known_header(top, skipped, is_header, width, spaced) if is_header else None
    header_line, header = found or _likely_header(top, skipped, width, spaced)
    skipped.pop(header_line, None)
    head = _Header(header, [(header_line, header)], header_line)
    if of_pipes and is_header:
        visible = [(at, header if at == header_line else cells) for at, cells in top if at not in skipped]
        head = _in_two_rows(visible, found, is_header, spaced) or head
    start = bisect_right(rows, head.end, key=itemgetter(0))
    under = list(islice((row for row in islice(rows, start, None) if row[0] not in skipped), TOP))
    if head.titles and under and (with_units := _with_units(head, under[0], spaced and of_pipes)):
        head, under = with_units, under[1:]
    header, units, in_header = head.titles, head.units, dict(head.rows)
    start = bisect_right(rows, head.end, key=itemgetter(0))
    if of_pipes and header:
        first = next((cells for _, cells in under if any(map(is_value, cells))), ())
        _sort_comments(rows, skipped, full_titles(header, units), first, separator is not None)
        if len(under) > 1 and strays.is_numbering(under[0][1]):
            skipped[under[0][0]] = "header"
        if is_header:
            strays.refuse_table_beside(top, (head.rows[0][0], header), first, is_header)
    above = [row for row in rows[:start] if row[0] not in skipped and row[0] not in in_header]
    kept = strays.like_data(above, under) if of_pipes and header else []
    skipped |= {line: "title" for line, cells in above if (line, cells) not in kept}
    body = rows[start:]
    if max(skipped, default=0) > head.end:
        body = [row for row in body if row[0] not in skipped]
    body = _data_rows(body, list(in_header.values()), skipped, of_pipes)
    if is_header and is_header(header):
        _refuse_second_table(body, is_header)
    body = kept + body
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
    frame = cell_frame(data, lines, max(len(header), len(units)))
    remarks = remarks_of(rows[: bisect_right(rows, max(skipped, default=0), key=itemgetter(0))], skipped)
    misaligned = misaligned.union(range(len(kept)))
    return Table(header, units, frame, misaligned, skipped, separator, sheet, remarks=remarks)


def _with_units(head: _Header, row: Row, may_shift: bool) -> _Header | None:
    titles, units = head.titles, own_cells(row[1], *(cells for _, cells in head.rows))
    if may_shift and units and quantity_of(units[0]) == "id" and 0 in value_columns(titles):
        titles = ("", *titles)  # EPANET writes "Link ID" among the units, under a blank
    if not is_units(units, titles):
        return None
    return _Header(titles, [*head.rows, row], row[0], aligned_units(titles, units) if may_shift else units)


def _sort_comments(
    rows: list[Row], skipped: dict[int, str], titles: list[str], first: Cells, is_text: bool
) -> None:
    for line, cells in rows if "comment" in skipped.values() else ():
        if skipped.get(line) == "comment":
            del skipped[line]
            if kind := strays.comment_kind(cells, titles, first, is_text):
                skipped[line] = kind


def _in_two_rows(top: list[Row], found: Row | None, is_header: HeaderTest, spaced: bool) -> _Header | None:
    """The header, if a row next to the one found belongs to it, or if only two rows together make one."""
    step = min((lower[0] - upper[0] for upper, lower in pairwise(top)), default=1)
    for at, (upper, lower) in reversed(list(enumerate(pairwise(top)))):
        if found and found not in (upper, lower):
            continue
        if upper != found and lower[0] - upper[0] > step:  # an empty line parts a title from the header
            continue
        if spaced and len(upper[1]) != len(lower[1]):  # then no cell's column is known
            continue
        under = [own_cells(cells, upper[1], lower[1]) for _, cells in top[at + 2 : at + 6]]
        units = under[0] if under and is_units(under[0]) else ()
        if upper == found:
            data = next((cells for cells in under if any(map(is_value, cells))), ())
            titles = with_subtitles(upper[1], lower[1], units, data)
        elif lower == found:
            titles = with_group_titles(upper[1], lower[1], units)
        else:
            titles = None if any(map(is_value, upper[1] + lower[1])) else joined(upper[1], lower[1])
        if titles and (found or is_header(titles)):
            return _Header(titles, [upper, lower], lower[0])
    return None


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
        is_under = bool(found) and line not in asides
        if is_under and _fills(cells, found[-1][1]):  # a pipe named "Pump discharge" may pass the test too
            break
        if is_header(cells):
            found.append((line, cells))
        elif is_under and len(cells) == width and _has_number(cells):
            break
    return max(found, key=lambda row: (row[0] not in asides, row[0]), default=None)


def _fills(cells: Cells, header: Cells) -> bool:
    return sum(is_value(cells[at]) for at in value_columns(header) if at < len(cells)) > 1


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


def _data_rows(
    body: list[Row], header_rows: list[Cells], skipped: dict[int, str], of_pipes: bool
) -> list[Row]:
    known, is_narrow = len(skipped), len(header_rows[0]) == 1
    for line, cells in body:
        if cells in header_rows:
            skipped[line] = "header"  # files joined end to end
        elif of_pipes:
            continue
        elif not cells[0][-1:].isdigit() and _SUMMARY.fullmatch(cells[0] or _first(cells)):
            skipped[line] = "summary"
        elif len(cells) == 1 and not is_narrow and _NOTE.match(cells[0][:200]):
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
                raise strays.second_table(line)
        wordy, tests_left = [], tests_left - len(wordy)
