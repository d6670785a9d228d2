"""`pipefriction list`: the catalogue."""

from typing import Any

from pipefriction.cli import options
from pipefriction.cli.output import print_json, print_table
from pipefriction.correlations import CORRELATIONS, Correlation


def list_correlations(json: options.Json = False) -> None:
    """Every correlation: its id, name and kind."""
    if json:
        print_json([_describe(entry) for entry in CORRELATIONS.values()])
    else:
        print_table(("id", "name", "kind"), ((id, each.name, each.kind) for id, each in CORRELATIONS.items()))


def _describe(entry: Correlation) -> dict[str, Any]:
    return {
        "id": entry.id,
        "name": entry.name,
        "kind": entry.kind,
        "constant": entry.constant,
        "re_range": entry.stated_range.get("Re"),
        "ed_range": entry.stated_range.get("eD"),
        "needs_diameter": entry.needs_diameter,
        "implicit": entry.implicit,
        "operations": entry.operations.total(),
        "citation": entry.citation,
        "misprints": entry.misprints,
    }
