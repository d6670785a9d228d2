"""The system curve: head and pressure above, pump power below, against flow. The duty point is an overlay."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from pipefriction.components import theme
from pipefriction.inputs.validation import Array
from pipefriction.physics.darcy_weisbach import pressure_drop
from pipefriction.reports.quantities import QuantityFormatter
from pipefriction.solving import Duty

_STRIP = 0.3  # of the height


def system_figure(
    curve: Duty[Array], density: float, lift: float, quantities: QuantityFormatter
) -> go.Figure:
    """The right-hand axis reads the same curve as a pressure drop, so its zero is at the lift."""
    t = quantities.t
    # A loss that is tiny beside the lift would otherwise need ticks of many digits.
    heads, powers = _span(np.append(curve.head, lift + 0.02 * abs(lift))), _span(curve.power)
    drops = np.asarray(pressure_drop(heads - lift, density))
    reaches = {"flow": curve.flow, "length": heads, "pressure": drops, "power": powers}
    flow, head, pressure, power = (
        quantities.for_axis(np.abs(each).max(), name) for name, each in reaches.items()
    )
    x = curve.flow / flow.size

    def axis(name: str, symbol: str, limits: Array) -> dict[str, Any]:
        title = {"text": t(f"solve.axis_{name}", unit=symbol)}
        return {"title": title, "range": limits.tolist(), "fixedrange": True, "nticks": 7}

    def line(name: str, y: Array, color: str, yaxis: str) -> go.Scatter:
        return go.Scatter(x=x, y=y, mode="lines", name=name, yaxis=yaxis, line={"color": color, "width": 2})

    beside = {"overlaying": "y", "side": "right", "showgrid": False, "tickmode": "auto", "mirror": False}
    figure = theme.new_figure(
        t,
        line("head", curve.head / head.size, theme.colour("accent"), "y"),
        line("power", curve.power / power.size, theme.colour("series-2"), "y2"),
        go.Scatter(x=[], y=[], yaxis="y3"),
        xaxis=axis("flow", flow.symbol, np.array([x.min(), x.max()])) | {"anchor": "y2", "mirror": "all"},
        yaxis=axis("head", head.symbol, heads / head.size) | {"domain": [_STRIP + 0.05, 1]},
        yaxis2=axis("power", power.symbol, powers / power.size) | {"domain": [0, _STRIP], "nticks": 4},
        yaxis3=axis("pressure", pressure.symbol, drops / pressure.size) | beside,
        margin=theme.margins(66, 66, 8, 46),
        narrow={"margin": theme.margins(54, 54, 6, 40), "font": {"size": 10}},
    )
    sizes = {"flow": flow.size, "head": head.size, "power": power.size}  # for the overlay, which works in SI
    return figure.update_layout(meta={**figure.layout.meta, "sizes": sizes})


def _span(values: Array) -> Array:
    low, high = np.nanmin(values), np.nanmax(values)
    return np.array([low, high + 0.04 * (high - low) if high > low else low + 1])
