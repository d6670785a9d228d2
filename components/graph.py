"""The chart of a page that is written in Python alone."""

from typing import Any

from dash import dcc

# Plotly's own toolbar would offer to send the figure to another host.
_CONFIG: dcc.Graph.Config = {"showSendToCloud": False, "displaylogo": False, "showTips": False}


def graph(id: str | dict[str, Any], figure: Any = None) -> dcc.Graph:
    """Its figures must pass through `theme.with_colours`."""
    return dcc.Graph(id=id, config=_CONFIG, **({"figure": figure} if figure else {}))
