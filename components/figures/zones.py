"""The axes of the map. Its zones change with the tolerance slider, so the browser paints them."""

import plotly.graph_objects as go

from pipefriction.analysis.grids import Domain
from pipefriction.components import theme
from pipefriction.components.figures.errors import domain_axes
from pipefriction.reports.translator import Translator


def map_axes(domain: Domain, t: Translator, *, small: bool) -> go.Figure:
    figure = theme.new_figure(t, go.Scatter(x=[], y=[]), **domain_axes(domain, t, small=small))
    return figure.update_layout(xaxis_gridcolor=theme.colour("mesh"), yaxis_gridcolor=theme.colour("mesh"))
