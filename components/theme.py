"""The look of every figure. Colours are names from assets/styles/theme.css, which the browser fills in,
so that a change of theme needs no new figure."""

import math
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from pipefriction.reports.svg.ticks import are_powers_of_ten, log_ticks
from pipefriction.reports.translator import Translator


def colour(name: str) -> str:
    return f"var(--{name})"


INK, MUTED, CURVE, GRID = map(colour, ("ink", "muted", "curve", "grid"))
CLEAR = "rgba(0,0,0,0)"
SERIES_DASHES = ("7px,4px", "2px,3px", "10px,3px,2px,3px", "4px,7px")


def scale(name: str, stops: int = 5) -> list[list[Any]]:
    return [[i / (stops - 1), colour(f"{name}-{i}")] for i in range(stops)]


SIGNED, ABSOLUTE = scale("signed"), scale("absolute")

_AXIS = {
    "gridcolor": GRID,
    "linecolor": MUTED,
    "tickcolor": MUTED,
    "showline": True,
    "mirror": True,
    "zeroline": False,
    "ticks": "outside",
    "ticklen": 4,
    "exponentformat": "power",
    "title": {"standoff": 6},
}
_TEMPLATE = go.layout.Template(
    layout={
        "font": {"family": colour("font"), "size": 12, "color": INK},
        "paper_bgcolor": CLEAR,
        "plot_bgcolor": CLEAR,
        "showlegend": False,
        "hovermode": False,
        "xaxis": _AXIS,
        "yaxis": _AXIS,
        "annotationdefaults": {"showarrow": False},
        "shapedefaults": {"layer": "below", "line": {"width": 0}},
    }
)


def new_figure(t: Translator, *traces: Any, narrow: dict[str, Any] | None = None, **layout: Any) -> go.Figure:
    """`narrow` holds the changes to the layout for a chart as narrow as a phone."""
    base = {"template": _TEMPLATE, "separators": t.separators, "meta": {"narrow": narrow or {}}}
    return go.Figure(list(traces), base | layout)


def margins(left: int, right: int, top: int, bottom: int) -> dict[str, Any]:
    return {"l": left, "r": right, "t": top, "b": bottom, "autoexpand": False}


def decades(limits: tuple[float, float], t: Translator, *, of_logs: bool = False) -> dict[str, Any]:
    """Ticks at powers of ten, or at round values in a short range. `of_logs`: the axis holds log10 values."""
    values = log_ticks(*limits, range(1, 10))
    if len(values) < 2:
        values = list(limits)
    as_powers = are_powers_of_ten(values)
    labels = [
        f"10<sup>{t.number(math.log10(value))}</sup>" if as_powers else t.number(value, 5) for value in values
    ]
    return {"tickvals": [math.log10(value) if of_logs else value for value in values], "ticktext": labels}


def power_ticks(powers: Sequence[int], t: Translator) -> dict[str, Any]:
    labels = [f"10<sup>{t.number(power)}</sup>" if power else "1" for power in powers]
    return {"tickvals": [10.0**power for power in powers], "ticktext": labels}


def ticks_at(values: list[float], t: Translator) -> dict[str, Any]:
    return {"tickvals": values, "ticktext": [t.number(value) for value in values]}


def log_axis(title: str, limits: tuple[float, float], t: Translator) -> dict[str, Any]:
    return {
        "type": "log",
        "range": [*map(math.log10, limits)],
        "title": {"text": title},
        **decades(limits, t),
    }
