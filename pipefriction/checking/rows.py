"""Which rows of a pipe list are not pipes."""

import re
from dataclasses import replace

from pipefriction.checking.columns import Understanding

_TOTAL = re.compile(r"(?:sub-?|grand )?tota(?:l|is)|s[ou]ma|sum\b", re.IGNORECASE)


def pipe_rows(understanding: Understanding) -> Understanding:
    """A last row that says "Total length", or has no name, is no pipe if it has no diameter either."""
    table, columns = understanding.table, understanding.columns
    last = len(table) - 1

    def cell(quantity: str) -> str | None:
        return str(table.cells.iat[last, columns[quantity].index]) if quantity in columns else None

    if not last or cell("diameter") != "" or cell("re"):
        return understanding
    if cell("id") != "" and not _TOTAL.match(next(filter(None, table.row(last)))):
        return understanding
    return replace(understanding, table=table.without({last: "summary"}))
