"""A pandas DataFrame as a table. Its titles and its numbers are known, so neither is guessed."""

import re
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

from pipefriction.inputs.errors import InputError
from pipefriction.inputs.tables.header import is_units
from pipefriction.inputs.tables.limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    no_rows,
    too_many_columns,
    too_many_rows,
)
from pipefriction.inputs.tables.table import Cells, Table, cell_frame, cell_of, tidy

if TYPE_CHECKING:
    import pandas as pd

UNNAMED_INDEX = "(index)"  # the title of row labels that have no name

_PLACEHOLDER = re.compile(r"Unnamed: \d+(?:_level_\d+)?")  # what pandas calls a column without a title


def read_frame(frame: "pd.DataFrame", is_data: Callable[[str], bool]) -> tuple[Table, int | None]:
    """The table, whose lines count the frame's rows from 1, and the position of its row labels if it has any.

    The index comes after the columns, so that they keep their numbers. A level of it whose name passes
    `is_data` is an ordinary column; the others are joined into the labels.
    """
    _check_shape(frame)
    titles = [_title(label) for label in frame.columns]
    columns = [_cells(values) for _, values in frame.items()]
    names, levels = [], []
    for place, name in enumerate(frame.index.names):
        values, title = frame.index.get_level_values(place), _title(name)
        if is_data(words := " ".join(title).strip()):
            titles.append(title)
            columns.append(_cells(values))
        elif words or values.dtype.kind not in "iuf":  # bare numbers only count the rows
            names.append(words)
            levels.append(_cells(values))
    labels = [" / ".join(filter(None, parts)) for parts in zip(*levels, strict=True)] or [""] * len(frame)
    index_name = " / ".join(filter(None, names))
    if levels:
        titles.append((index_name or UNNAMED_INDEX, ""))
    header, units = (tidy(part) for part in zip(*titles, strict=True))

    rows: dict[int, Cells] = {}
    for line, (label, cells) in enumerate(zip(labels, zip(*columns, strict=True), strict=True), 1):
        if not (any(cells) or (index_name and label)):
            continue
        if not rows and not units and is_units(cells, header):
            units = tidy(cells)
        else:
            rows[line] = tidy((*cells, label))
    if not rows:
        raise no_rows()
    kept = cell_frame(list(rows.values()), list(rows), max(len(header), len(units)))
    table = Table(header, units, kept, frozenset(), {}, None, None)
    return table, len(columns) if levels else None


def _check_shape(frame: "pd.DataFrame") -> None:
    if frame.empty:
        raise no_rows()
    if len(frame) > MAX_ROWS:
        raise too_many_rows(MAX_ROWS)
    if len(frame.columns) > MAX_COLUMNS:
        raise too_many_columns()
    if frame.size > MAX_CELLS:
        message = f"The DataFrame has more than {MAX_CELLS:,} cells. Keep only the columns that are needed."
        raise InputError(message, "too_many_cells", details={"limit": MAX_CELLS})
    # Columns are chosen by their numbers from 1, which labels from 0 would be mistaken for.
    if frame.columns.inferred_type == "integer":
        message = "The DataFrame's columns have numbers for titles. Name them, as in 'Diameter (mm)'."
        raise InputError(message, "no_titles")


def _title(label: Hashable) -> tuple[str, str]:
    """A name and a unit. The unit is the last part of a MultiIndex's label."""
    import pandas as pd

    parts = _cells(pd.Series(list(label) if isinstance(label, tuple) else [label], dtype=object))
    parts = [part for part in parts if not _PLACEHOLDER.fullmatch(part)]
    *name, unit = parts if len(parts) > 1 else [*parts, ""]
    return " ".join(filter(None, name)), unit


def _cells(values: "pd.Series[Any] | pd.Index[Any]") -> list[str]:
    pairs = zip(values.tolist(), values.isna().tolist(), strict=True)
    return ["" if is_blank else cell_of(value) for value, is_blank in pairs]
