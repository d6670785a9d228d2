"""`pipefriction bench`: time the formulas on this machine."""

from typing import Annotated

import typer

from pipefriction.cli import options
from pipefriction.cli.output import figures, print_json, print_table, progress_bar
from pipefriction.cost import CostModel, benchmark
from pipefriction.cost.timing import DEFAULT_POINTS, DEFAULT_REPEATS


def bench(
    points: Annotated[int, typer.Option(metavar="N", help="Points in each timed call.")] = DEFAULT_POINTS,
    repeats: Annotated[int, typer.Option(metavar="N", help="Interleaved rounds.")] = DEFAULT_REPEATS,
    json: options.Json = False,
) -> None:
    """Time every correlation, and exact Colebrook, on NumPy arrays."""
    with progress_bar("Timing") as progress:
        result = benchmark(points, repeats, progress)
    if json:
        print_json(result.to_json())
        return
    model = CostModel.measured(result)
    print(f"{result.machine}; median of {repeats} interleaved rounds on {points} points.")
    print_table(
        ("id", "ns a point", "quartiles", "t*"),
        (
            (id, f"{time.median:.1f}", f"{time.low:.1f} to {time.high:.1f}", figures(model.t_star(id), 3))
            for id, time in sorted(result.times.items(), key=lambda item: item[1].median)
        ),
    )
