"""How much a file may hold, and the refusals of one that cannot be read at all."""

from pipefriction.inputs.errors import InputError

MEGABYTE = 2**20
MAX_BYTES = 20 * MEGABYTE
MAX_UNPACKED_BYTES = 200 * MEGABYTE
MAX_ROWS = 200_000
MAX_COLUMNS = 1000
MAX_CELLS = 10_000_000  # in the rectangle from A1 to a sheet's farthest value, which is loaded whole
MAX_LINES = 2**20 + 1  # a spreadsheet may save every one of its empty rows
SPARE_ROWS = 10_000  # titles, comments and totals, which do not count as data


def too_big(limit: int, code: str, what: str) -> InputError:
    megabytes = limit // MEGABYTE
    return InputError(f"{what} is over the limit of {megabytes} MB.", code, details={"limit": megabytes})


def no_rows() -> InputError:
    return InputError("There are no rows of data.", "empty")


def too_many_rows(limit: int) -> InputError:
    return InputError(f"The table has more than {limit:,} rows.", "too_many_rows", details={"limit": limit})


def too_many_columns() -> InputError:
    message = f"The table has more than {MAX_COLUMNS:,} columns."
    return InputError(message, "too_many_columns", details={"limit": MAX_COLUMNS})


def too_many_cells() -> InputError:
    message = f"A sheet spans more than {MAX_CELLS:,} cells. Delete any stray values far from the table."
    return InputError(message, "too_many_cells", details={"limit": MAX_CELLS})


def wrong_type(kind: str) -> InputError:
    message = f"This file ({kind}) is not a table. Use CSV, plain text, XLSX, XLS or ODS."
    return InputError(message, "file_type", details={"kind": kind})
