"""The `pipefriction` command. Exit status: 0, 1 for a verdict other than pass, or 2 for bad input."""

import sys
from typing import Annotated

import typer

from pipefriction.cli import (
    bench,
    catalogue,
    check,
    code,
    exercises,
    friction,
    ranking,
    reproduce,
    serve,
    solve,
    zones,
)
from pipefriction.inputs.errors import InputError
from pipefriction.version import __version__

BAD_INPUT = 2

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.command("serve")(serve.serve)
app.command("friction")(friction.friction)
app.command("list")(catalogue.list_correlations)
app.command("rank")(ranking.rank)
app.command("map")(zones.zones)
app.command("switch")(zones.switch)
app.command("code")(code.code)
app.command("bench")(bench.bench)
app.command("solve")(solve.solve)
app.command("exercises")(exercises.exercises)
app.command("check")(check.check)
app.command("reproduce")(reproduce.reproduce)


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Pipe friction: exact Colebrook-White and its correlations. With no command, opens the dashboard."""
    if version:
        print(f"PipeFriction {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        serve.serve()


def main(arguments: list[str] | None = None) -> None:
    for stream in sys.stdout, sys.stderr:
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")  # a legacy console has no ε and no ć
    try:
        app(arguments, prog_name="pipefriction")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
