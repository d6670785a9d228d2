"""The charts of Decide. `patches.selection` moves the mark of the selected pipe without redrawing them."""

from pipefriction.components.figures.decide.errors import costs_chart, histogram_chart
from pipefriction.components.figures.decide.frame import Chart
from pipefriction.components.figures.decide.network import network_chart
from pipefriction.components.figures.decide.pipes import map_chart, moody_chart
from pipefriction.reports.checking.formatter import CheckFormatter

__all__ = ["CHARTS", "PIPE_CHARTS", "Chart", "figures"]

PIPE_CHARTS = ("network", "moody", "map")  # a pipe's point has its position in the list as `customdata`
CHARTS = (*PIPE_CHARTS, "histogram", "costs")


def figures(fmt: CheckFormatter, selected: int | None = None, *, into_view: bool = True) -> dict[str, Chart]:
    """Those of `CHARTS` that have something to show. Pass each figure through `theme.with_colours`.

    `selected` is the position of the pipe to mark. With `into_view`, a large network is zoomed to it.
    """
    if not fmt.check.counts["judged"]:
        return {}
    drawn = (
        network_chart(fmt, selected, into_view),
        moody_chart(fmt, selected),
        map_chart(fmt, selected),
        histogram_chart(fmt),
        costs_chart(fmt),
    )
    return {name: chart for name, chart in zip(CHARTS, drawn, strict=True) if chart}
