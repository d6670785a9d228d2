"""Tables as people save them: text in any common dialect, a workbook, or a DataFrame."""

from pipefriction.inputs.tables.limits import MAX_BYTES, MAX_ROWS, MAX_UNPACKED_BYTES
from pipefriction.inputs.tables.number_columns import NumberColumn, read_cells, read_numbers
from pipefriction.inputs.tables.reading import read_table
from pipefriction.inputs.tables.table import Table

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
