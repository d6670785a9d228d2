"""Tables as people save them: text in any common dialect, or a workbook."""

from pipefriction.readers.limits import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from pipefriction.readers.numbers import NumberColumn, read_cells, read_numbers
from pipefriction.readers.reading import read_table
from pipefriction.readers.table import Table

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "MAX_UNPACKED_BYTES",
    "NumberColumn",
    "Table",
    "read_cells",
    "read_numbers",
    "read_table",
]
