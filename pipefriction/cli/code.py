"""`pipefriction code`: a formula as code to paste."""

from typing import Annotated

import typer

from pipefriction.cli import options
from pipefriction.colebrook import DEFAULT_CONSTANT
from pipefriction.exports import LANGUAGES, export_code


def code(
    method: Annotated[
        str, typer.Argument(metavar="ID", help="An id from `pipefriction list`, or colebrook.")
    ],
    lang: Annotated[
        str, typer.Option("--lang", metavar="LANG", help=f"One of: {', '.join(LANGUAGES)}.")
    ] = "python",
    constant: options.Constant = str(DEFAULT_CONSTANT),
) -> None:
    """A formula as a function, spreadsheet cells or LaTeX, with its source and check values."""
    print(export_code(method, lang, constant=options.number("--constant", constant)), end="")
