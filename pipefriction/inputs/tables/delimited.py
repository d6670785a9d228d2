"""Text to rows of cells, with the separator found from the text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, islice, repeat

from pipefriction.inputs.tables.limits import MAX_COLUMNS, MAX_LINES, SPARE_ROWS, too_many_rows
from pipefriction.inputs.tables.number_columns import is_number
from pipefriction.inputs.tables.table import ALIGNED, SPACES, Cells, HeaderTest, Row, tidy

_STRONG = ("\t", ";", "|")  # these never occur inside a number
_WEAK = (",", ALIGNED, SPACES)
_DECLARED = re.compile(r'"?sep=([^\n"])"?[,;\t ]*(?=\n|$)', re.IGNORECASE)
_FILLED_LINE = re.compile(r"^[^\n]*?[^\s,;|][^\n]*", re.MULTILINE)
_SAMPLE_LINES = 200
_SAMPLE_WIDTH = 1000
_BLOCK = 2000  # lines
# No-break spaces stay inside a cell, as thousands separators; so does a unit after its name.
_CELL = {
    SPACES: re.compile(r'"([^"]*)"|([^ \t]+(?: [(\[][^ \t()\[\]]*[)\]])?)'),
    ALIGNED: re.compile(r'"([^"]*)"|([^ \t]+(?: [^ \t]+)*)'),
}


def split_text(text: str, is_header: HeaderTest | None, max_rows: int) -> tuple[list[Row], str]:
    """The rows that are not empty, and their separator."""
    if text.count("\n") > MAX_LINES:
        raise too_many_rows(max_rows)
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = _find_separator(text, is_header)
    rows = _split(text, separator, max_rows + SPARE_ROWS + 1)
    if len(rows) > max_rows + SPARE_ROWS:
        raise too_many_rows(max_rows)
    return rows, separator


def _find_separator(text: str, is_header: HeaderTest | None) -> str:
    lines = islice(_FILLED_LINE.finditer(text), _SAMPLE_LINES)
    sample = "\n".join(line[0][:_SAMPLE_WIDTH] for line in lines)
    splits = {each: [cells for _, cells in _split(sample, each, _SAMPLE_LINES)] for each in _STRONG + _WEAK}
    data = {each: [cells for cells in rows if _looks_split(cells)] for each, rows in splits.items()}
    most = max(map(len, data.values()))
    candidates = [each for each in splits if 2 * len(data[each]) >= most]
    if is_header:
        # Titles full of numbers can outvote a short table, but they cannot make its header appear.
        headed = [each for each in splits if any(map(is_header, splits[each]))]
        candidates = (
            [each for each in headed if each in candidates or (each != SPACES and data[each])]
            or [each for each in headed if not most]
            or candidates
        )
    strong = [each for each in candidates if each in _STRONG]
    best = max(strong or candidates, key=lambda each: _score(data[each]))
    if is_header and (best in _CELL or not most):
        # Cells such as "100 mm" are no numbers, but their spaces seem to part some.
        fitting = (each for each in splits if each not in _CELL and _fits_header(splits[each], is_header))
        return next(fitting, ALIGNED if best == SPACES and _only_align(splits, data, is_header) else best)
    return best


def _only_align(splits: dict[str, list[Cells]], data: dict[str, list[Cells]], is_header: HeaderTest) -> bool:
    """Whether single spaces would cut cells such as "Pipe 1", where wider gaps give even rows."""

    def spare_cells(separator: str) -> set[int]:
        titles = max(map(len, filter(is_header, splits[separator])), default=0)
        return {len(cells) - titles for cells in data[separator]}

    if data[SPACES] == data[ALIGNED]:
        return False
    # With one cell to spare, the first column's title is blank, as in EPANET's tables.
    return spare_cells(ALIGNED) == {1} or (spare_cells(ALIGNED) == {0} and 0 not in spare_cells(SPACES))


def _fits_header(rows: list[Cells], is_header: HeaderTest) -> bool:
    """Whether most rows under a header have as many cells as it has, or nearly."""
    at = next((position for position, cells in enumerate(rows) if is_header(cells)), len(rows))
    widths = [len(cells) for cells in rows[at + 1 :]]
    return 2 * sum(len(rows[at]) / 2 < width <= len(rows[at]) for width in widths) > len(widths)


def _looks_split(cells: Cells) -> bool:
    # After "1000," it was the comma that separated, and the white space is padding.
    return len(cells) > 1 and not cells[0].endswith(",") and any(map(is_number, cells))


def _score(rows: list[Cells]) -> float:
    """The right separator gives rows of one width, and leaves no numbers joined or cut."""
    by_width: Counter[int] = Counter()
    for cells in rows:
        by_width[len(cells)] += 100 * sum(map(is_number, cells)) // len(cells)
    return max(by_width.values(), default=0)


def _split(text: str, separator: str, limit: int) -> list[Row]:
    if separator not in _CELL:
        if '"' not in text:
            return _unquoted(text, separator, limit)
        try:
            return _filled(_records(text, separator), limit)
        except csv.Error:
            pass  # a stray quote would swallow the lines after it, so take each line by itself
    lines = enumerate(text.split("\n"), 1)
    return _filled(((number, _split_line(line, separator)) for number, line in lines), limit)


def _unquoted(text: str, separator: str, limit: int) -> list[Row]:
    """Runs of lines with as many separators are split in one go, several times faster than line by line."""
    lines, rows, done = text.split("\n"), list[Row](), 0
    for marks, run in groupby(map(str.count, lines, repeat(separator))):
        start, done = done, done + len(list(run))
        for first in range(start, done, _BLOCK):
            block = lines[first : min(first + _BLOCK, done)]
            cells = (
                list(map(str.strip, separator.join(block).split(separator))) if marks < MAX_COLUMNS else []
            )
            if cells and all(cells[marks :: marks + 1]):
                rows += enumerate(zip(*[iter(cells)] * (marks + 1), strict=True), first + 1)
            else:  # there are empty cells to take off the ends
                rows += _filled(enumerate((line.split(separator) for line in block), first + 1), limit)
            if len(rows) >= limit:
                return rows[:limit]
    return rows


def _filled(rows: Iterator[tuple[int, list[str]]], limit: int) -> list[Row]:
    filled: list[Row] = []
    for line, given in rows:
        if not any(given):
            continue
        cells = tuple(map(str.strip, given))
        if (cells[-1] and len(cells) <= MAX_COLUMNS) or (cells := tidy(cells)):
            filled.append((line, cells))
            if len(filled) == limit:
                break
    return filled


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    line = 1
    for cells in reader:
        yield line, cells
        line = reader.line_num + 1


def _split_line(line: str, separator: str) -> list[str]:
    if separator in _CELL:
        return [quoted or bare for quoted, bare in _CELL[separator].findall(line)]
    if '"' in line and len(line) < csv.field_size_limit():
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return line.split(separator)
