"""How the commands print."""

import json
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from pipefriction.analysis.cost.harness import Progress
from pipefriction.cli.streams import legible
from pipefriction.reports.plain_text import in_columns


def print_json(data: Any) -> None:
    print(json.dumps(_without_nan(data), indent=2, allow_nan=False))


def _without_nan(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _without_nan(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [_without_nan(value) for value in data]
    return None if isinstance(data, float) and not math.isfinite(data) else data


def figures(value: float | None, digits: int = 4) -> str:
    return "n/a" if value is None or math.isnan(value) else f"{value:.{digits}g}"


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Plain columns, never wrapped or cut, so that they survive `grep` and a paste."""
    cells = [[legible(cell, sys.stdout.encoding) for cell in row] for row in (header, *rows)]
    print(*in_columns(cells), sep="\n")


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    """On stderr. It is drawn only when told to, so no thread competes with a measurement."""
    from rich.console import Console
    from rich.progress import Progress as Bar

    console = Console(stderr=True)
    with Bar(console=console, auto_refresh=False, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(label)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
