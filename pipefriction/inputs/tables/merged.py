"""A merged cell's value belongs to every row and column that the cell covers."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from pipefriction.inputs.tables.limits import MAX_CELLS, MAX_COLUMNS, too_many_cells
from pipefriction.inputs.tables.markup import Block
from pipefriction.inputs.tables.number_columns import is_number
from pipefriction.inputs.tables.table import Row, tidy


class Banner(str):
    """Words alone in their row, merged across three columns or more: a title or a heading."""

    __slots__ = ()


def unmerged(rows: list[Row], blocks: Sequence[Block]) -> list[Row]:
    """Only rows and columns with a value of their own are filled: the others just make room."""
    if not blocks:
        return rows
    places = [line - 1 for line, _ in rows]
    used = sorted({column for _, cells in rows for column, cell in enumerate(cells) if cell})
    changed: dict[int, list[str]] = {}
    banners, cells_left = set(), MAX_CELLS
    for (top, left), (bottom, right) in blocks:
        first = bisect_left(places, top)
        own = rows[first][1] if places[first : first + 1] == [top] else ()
        if left >= len(own) or not (value := own[left]):
            continue
        columns = used[bisect_left(used, left) : bisect_right(used, right)]
        if not any(own[:left]) and not is_number(value):  # the row's label, such as "Total"
            columns = [left]
            if len(own) == left + 1 and right - left > 1:
                changed.setdefault(first, list(own))[left] = Banner(value)
                banners.add(first)
        covered = range(first, bisect_right(places, bottom))
        if (cells_left := cells_left - len(covered) * len(columns)) < 0:
            raise too_many_cells()
        for position in covered if columns else ():
            cells = changed.setdefault(position, list(rows[position][1]))
            cells += [""] * (min(columns[-1] + 1, MAX_COLUMNS) - len(cells))
            for column in columns:
                cells[column] = cells[column] or value
    for position in banners:  # a cell merged down past a heading is no value of the heading's
        changed[position] = [cell if isinstance(cell, Banner) else "" for cell in changed[position]]
    return [(row[0], tidy(changed[at])) if at in changed else row for at, row in enumerate(rows)]
