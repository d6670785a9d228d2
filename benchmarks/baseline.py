"""The usual way to build this in Dash: a slider whose callback returns the whole figure from the server."""

import math
import sys

import numpy as np
import plotly.graph_objects as go
from dash import Dash, Input, Output, dcc, html

import pipefriction as pf
from pipefriction.analysis.moody import RE_LIMITS, moody_diagram
from pipefriction.components.figures.moody import moody_figure
from pipefriction.reports.locales import translator

ED = 4.6e-4

# Made once, to be fair to the baseline: each callback only adds the point and its curve.
_CURVES = moody_figure(moody_diagram(2300, 3.7), {}, translator("en"), fanning=False, zones=False).to_dict()
_RE = np.geomspace(4000, RE_LIMITS[1], 72)

app = Dash(__name__)
_LOW, _HIGH = map(math.log10, RE_LIMITS)
_slider = dcc.Slider(_LOW, _HIGH, step=0.001, value=3, marks=None, updatemode="drag", id="slider")
app.layout = html.Div([dcc.Graph(id="chart", style={"height": 600, "width": 1000}), _slider])


@app.callback(Output("chart", "figure"), Input("slider", "value"))
def redraw(exponent: float) -> dict[str, object]:
    Re = 10**exponent
    curve = go.Scatter(x=_RE, y=pf.colebrook(_RE, ED), mode="lines")
    point = go.Scatter(x=[Re], y=[pf.friction_factor(Re, ED)], mode="markers")
    return {**_CURVES, "data": [*_CURVES["data"], curve.to_plotly_json(), point.to_plotly_json()]}


if __name__ == "__main__":
    app.run(host="127.0.0.1", port=int(sys.argv[1]))
