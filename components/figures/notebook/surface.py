"""An error surface, or its contours, with a colour bar, the worst point and the stated range."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pipefriction.analysis.accuracy import ErrorField, ErrorStatistics
from pipefriction.components import theme
from pipefriction.components.figures.errors import (
    ErrorScale,
    error_contours,
    error_surface,
    shown_error,
    stated_outline,
)
from pipefriction.components.figures.notebook import frame
from pipefriction.reports.translator import Translator

# Beside the surface, the bar would leave it too little of a narrow figure.
_BAR_ON_TOP = {"orientation": "h", "lenmode": "pixels", "len": 340, "y": 1, "yanchor": "top", "ypad": 0}
_INSIDE = 1 + 1e-9


def labelled_surface(
    field: ErrorField, found: ErrorStatistics, basis: str, t: Translator, *, flat: bool
) -> go.Figure:
    """`found` is for the whole domain, of which `field` is a coarse picture."""
    scale = ErrorScale.spanning([np.array([found.worst.error]), field.error], signed=True)
    figure = (error_contours if flat else error_surface)(field, scale, t, small=False)

    def words(Re: float, eD: float, error: float) -> str:
        size = t("value.undefined") if np.isnan(error) else t.error(error)
        return f"{frame.point_words(Re, eD, t)}<br>{t('readout.error')}: {size}"

    readings = [
        [words(Re, eD, error) for Re, error in zip(field.grid.Re.tolist(), row, strict=True)]
        for eD, row in zip(field.grid.eD.tolist(), field.error.tolist(), strict=True)
    ]
    figure.update_traces(
        # Unlike its heights, a surface's `customdata` is read column first.
        customdata=readings if flat else [*zip(*readings, strict=True)],
        hovertemplate=frame.hover("%{customdata}"),
        hoverinfo=None,
        showscale=True,
        colorbar={"title": {"text": t("axis.error"), "side": "right"}, "thickness": 12, "outlinewidth": 0}
        | {"exponentformat": "power"}
        | ({} if flat else _BAR_ON_TOP),
    )

    def add(points: list[list[float]], **look: Any) -> None:
        Re, eD, error = np.array(points).T
        if flat:
            figure.add_scatter(x=Re, y=eD, cliponaxis=False, **look)
        else:
            figure.add_scatter3d(x=np.log10(Re), y=np.log10(eD), z=shown_error(error, signed=True), **look)

    if outline := stated_outline(field):
        line = {"color": theme.INK, "width": 2.5 if flat else 5}
        add(outline, mode="lines", line=line, name=t("column.stated_range"), hoverinfo="skip")
    worst = found.worst
    if not found.is_exact:
        # A log axis has no smooth pipe, and Plotly hides a mark that rounding puts past an axis's end.
        Re, eD = (
            float(np.clip(value, axis[0] * _INSIDE, axis[-1] / _INSIDE))
            for value, axis in ((worst.Re, field.grid.Re), (worst.eD, field.grid.eD))
        )
        add(
            [[Re, eD, worst.error]],
            mode="markers",
            marker={"symbol": "diamond", "color": theme.INK, "size": 11 if flat else 5},
            name=f"{t('column.worst')}: {t.error(worst.error)}",
            text=[words(worst.Re, worst.eD, worst.error)],
            hoverinfo="text",
        )
    if not flat:  # smaller than on the page, so that a narrow figure holds the axes' titles too
        figure.layout.scene.aspectratio = {"x": 0.82, "y": 0.82, "z": 0.5}
        figure.layout.scene.camera.update(eye_z=0.85, center_z=-0.1)
    name = frame.name_of(field.correlation, t)
    return frame.titled(figure, name, [basis, *_notes(field, found, name, t)])


def _notes(field: ErrorField, found: ErrorStatistics, name: str, t: Translator) -> Iterator[str]:
    if found.is_exact:
        yield t("caption.surfaces.exact", name=name)
    if found.has_pole:
        yield t("surfaces.pole", name=name)
    if found.undefined:
        yield t("surfaces.undefined", name=name, count=t.count(found.undefined))
    if field.correlation.needs_diameter:
        yield t("surfaces.at_diameter", name=name, d=f"{t.number(field.D, 6)}\u00a0m")
