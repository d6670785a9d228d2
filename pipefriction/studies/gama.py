"""Gama et al.: four equations, and a map of the fastest that meets a tolerance at each point."""

import math
from typing import Any

import numpy as np

from pipefriction.analysis.accuracy import WorstPoint, error_field
from pipefriction.analysis.cost import cost_model
from pipefriction.analysis.cost.saved import DATA as COSTS
from pipefriction.analysis.grids import Domain
from pipefriction.analysis.selection import Contest, contest, zone_map
from pipefriction.physics.colebrook import COLEBROOK
from pipefriction.studies.record import AGAINST, Study, Tables
from pipefriction.studies.steps import Steps
from pipefriction.studies.tables import Column, Table, printed_rows, to_last_digit

COST = "gama"
DOMAIN = Domain.of_paper("gama")
METHODS = tuple(id for id in cost_model(COST).costs if id != COLEBROOK)
TOLERANCES_PCT = (0.1, 0.25, 0.5, 1.0, 2.0, 5.0)  # his text names 0.5 and 1

_TABLE_1 = (
    Column("max_err_pct", ".3f", to_last_digit),
    Column("re", ".4g"),
    Column("ed", ".3g"),
    Column("speed_gain", ".2f"),
)


def describe() -> Study:
    return Study(
        "gama",
        "Gama et al.",
        "Gama, K. R.; Fernandes, R. A.; Cintra, D. T.; Ramos Júnior, A. S.; Silveira, E. S. S. (n.d.). "
        "Evaluation of the applicability of the alternative friction factor equations to Colebrook-White. "
        "Universidade Federal de Alagoas.",
        doi="",
        methods=METHODS,
        recommended=("shacham_1980", "nikuradse_1933_rough", "chen_1979"),
        domain=DOMAIN,
        points=math.prod(DOMAIN.grid().size),
        cost=COST,
        steps=_steps,
    )


def his_contest() -> Contest:
    return contest(METHODS, DOMAIN, cost=COST)


def _steps() -> Steps[Tables]:
    grid, among = DOMAIN.grid(), his_contest()
    peaks: dict[str, list[WorstPoint]] = {id: [] for id in METHODS}
    shares, done = np.zeros((len(TOLERANCES_PCT), len(among.order))), 0.0
    for band in grid.bands():
        for id in METHODS:
            peaks[id].append(error_field(id, band).statistics(refine=False).worst)
        weight = len(band.eD) / len(grid.eD)
        for row, tolerance in zip(shares, TOLERANCES_PCT, strict=True):
            row += weight * np.array([*zone_map(tolerance / 100, among, grid=band).shares.values()])
        yield (done := min(1.0, done + weight))
    worst = {id: max(points, key=lambda point: abs(point.error)) for id, points in peaks.items()}
    return dict.fromkeys(AGAINST, (_table_1(worst), _zones(among, shares.tolist())))


def _table_1(worst: dict[str, WorstPoint]) -> Table:
    ours = cost_model().costs

    def computed(id: str) -> dict[str, Any]:
        where = {"re": worst[id].Re, "ed": worst[id].eD}
        return {"max_err_pct": 100 * abs(worst[id].error), **where, "speed_gain": ours[COLEBROOK] / ours[id]}

    printed = printed_rows("gama_table1", COSTS)
    return Table.compared("table1", _TABLE_1, ((row, computed(row["id"])) for row in printed))


def _zones(among: Contest, shares: list[list[float]]) -> Table:
    """The share of each equation, and the gain of the whole map at his prices."""
    names, prices = [f"{id}_pct" for id in among.order], [among.cost.costs[id] for id in among.order]
    rows = {
        f"{tolerance:g}": {
            "tolerance_pct": tolerance,
            **{name: 100 * share for name, share in zip(names, row, strict=True)},
            "map_gain": among.cost.costs[COLEBROOK] / float(np.dot(row, prices)),
        }
        for tolerance, row in zip(TOLERANCES_PCT, shares, strict=True)
    }
    columns = (
        Column("tolerance_pct", ".2g"),
        *(Column(name, ".2f") for name in names),
        Column("map_gain", ".1f"),
    )
    return Table.computed("zones", columns, rows)
