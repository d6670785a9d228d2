"""The sections of the page of Gama et al."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from pipefriction.analysis.accuracy import error_field
from pipefriction.analysis.grids import Domain
from pipefriction.analysis.selection import zone_map
from pipefriction.components import theme
from pipefriction.components.figures.errors import ErrorScale, error_contours
from pipefriction.components.figures.series import Look
from pipefriction.components.figures.zones import map_axes
from pipefriction.components.studies.sections import Section, Supplement, Writer
from pipefriction.physics.colebrook import COLEBROOK
from pipefriction.studies import gama

_DRAWN = Domain(gama.DOMAIN.Re, gama.DOMAIN.eD)
_CONTOUR_GRID, _MAP_GRID = 51, 250


def _maxima(s: Supplement) -> Section:
    errors = s.result["table1"].values("max_err_pct")
    best = min(errors, key=errors.__getitem__)
    return s.table(
        "table1", points=s.t.count(s.result.study.points), best=s.name(best), least=s.per_cent(errors[best])
    )


def _errors(id: str, pair: tuple[str, str], s: Supplement) -> Section:
    t, grid = s.t, _DRAWN.grid(_CONTOUR_GRID)
    fields = [error_field(method, grid) for method in pair]
    scale = ErrorScale.spanning([field.error for field in fields], signed=False)
    panels, peaks = [], []
    for method, field in zip(pair, fields, strict=True):
        found = s.result["table1"].row(method).computed
        worst = s.per_cent(found["max_err_pct"])
        figure = error_contours(field, scale, t, small=False)
        panels.append(
            {
                "figure": figure,
                "title": s.name(method),
                "method": method,
                "constant": field.constant,
                "subtitle": t("surfaces.worst", error=worst),
            }
        )
        where = {name: t.number(found[name], 4) for name in ("re", "ed")}
        peaks.append(s.say("peak", name=s.name(method), worst=worst, **where))
    return s.figure(id, panels, 2, scale=scale, first=peaks[0], second=peaks[1])


def _runs(values: NDArray[np.intp]) -> list[tuple[int, int]]:
    """Each value with how often it repeats: a map is a few hundred of these."""
    starts = np.flatnonzero(np.diff(values, prepend=-1))
    return list(zip(values[starts].tolist(), np.diff(starts, append=values.size).tolist(), strict=True))


def _maps(s: Supplement) -> Section:
    t, among, grid = s.t, gama.his_contest(), _DRAWN.grid(_MAP_GRID)
    colours = {
        id: theme.colour("map-exact" if id == COLEBROOK else f"map-{i}") for i, id in enumerate(among.order)
    }
    short = {row.id: row.label for row in s.result["table1"].rows} | {COLEBROOK: "Colebrook"}
    axes, panels, table = map_axes(_DRAWN, t, small=True), [], s.result["zones"]
    for row in table.rows:
        tolerance = row.computed["tolerance_pct"]
        zones = {
            "re": _DRAWN.Re,
            "ed": _DRAWN.eD,
            "side": _MAP_GRID,
            "runs": _runs(zone_map(tolerance / 100, among, grid=grid).winner.ravel()),
            "classes": [
                {"id": id, "name": short[id], "colour": colours[id], "share": row.computed[f"{id}_pct"] / 100}
                for id in among.order
            ],
        }
        panels.append(
            {
                "figure": axes,
                "title": t("pareto.tolerance", tolerance=s.per_cent(tolerance)),
                "zones": zones,
                "constant": among.constant,
            }
        )
    return s.figure(
        "figure4",
        panels,
        3,
        {s.name(id): Look(colour, "patch") for id, colour in colours.items()},
        shacham=s.per_cent(table.row("1").computed["shacham_1980_pct"]),
        chen=s.per_cent(table.row("0.5").computed["chen_1979_pct"]),
        side=_MAP_GRID,
    )


def _shares(s: Supplement) -> Section:
    gains = s.result["zones"].values("map_gain")
    return s.table("zones", loose=s.t.number(gains["1"]), tight=s.t.number(gains["0.1"], 2))


SECTIONS: tuple[Writer, ...] = (
    _maxima,
    partial(_errors, "figure2", ("chen_1979", "shacham_1980")),
    partial(_errors, "figure3", ("nikuradse_1933_rough", "von_karman_1930_smooth")),
    _maps,
    _shares,
)
