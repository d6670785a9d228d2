"""Muzzo (2019): the accuracy and run time of 43 correlations, and the cost of five solvers."""

import math
from typing import Any

import numpy as np

from pipefriction.analysis.accuracy import error_field
from pipefriction.analysis.agreement import Tally
from pipefriction.analysis.cost import MEASURED_MODELS, TIME_UNIT, CostModel, cost_model
from pipefriction.analysis.cost.saved import DATA as COSTS
from pipefriction.analysis.grids import Domain, Grid, every_value
from pipefriction.analysis.solvers import count_iterations
from pipefriction.studies.record import EXACT, PUBLISHED, Study, Tables
from pipefriction.studies.steps import Steps, part
from pipefriction.studies.tables import Column, Table, printed_rows, within

COST = "muzzo"
RECOMMENDED = ("serghides_1984", "shacham_1980_newton", "brkic_praks_2019_a", "fang_2011")
ALSO_RECOMMENDED = ("vatankhah_2014_sonnad", "haaland_1983")  # for the mean error, and for work by hand

_FIVE_DECIMALS, _RATIO = within(1e-5), within(relative=1e-4)
_ACCURACY = (
    Column("eps_star", ".3f", _RATIO),
    Column("err_min_pct", ".5f", _FIVE_DECIMALS),
    Column("err_max_pct", ".5f", _FIVE_DECIMALS),
    Column("mean_eps_star", ".3f", _RATIO),
    Column("mean_abs_err_pct", ".5f", _FIVE_DECIMALS),
    Column("r2", ".5f", _FIVE_DECIMALS),
)
_TIMES = (Column("t_star"), Column("mean_time_s"), Column("std_time_s"))
_OUR_TIMES = tuple(Column(f"t_star_{model}", ".2f") for model in MEASURED_MODELS)
_ITERATIONS = (Column("max_iterations", ".0f", within(0)), Column("mean_iterations", ".5f", within(0.001)))
_CAUSES = {
    "buzzelli_2008": "bracket",
    "brkic_cojbasic_2017_buzzelli": "bracket",
    "churchill_1977": "thousands",
    "brkic_cojbasic_2017_chen": "slight",
    "gregory_mcenery_2017": "slight",
    "false_position": "false_position",
}


def describe() -> Study:
    domain = Domain.of_paper("muzzo")
    return Study(
        "muzzo",
        "Muzzo (2019)",
        "Muzzo, L. E. (2019). Análise comparativa de correlações para o fator de atrito em condutas. "
        "Master's dissertation, Instituto Politécnico de Bragança and "
        "Universidade Tecnológica Federal do Paraná.",
        doi="",
        methods=tuple(row["id"] for row in printed_rows("muzzo_2019_table2")),
        recommended=RECOMMENDED,
        domain=domain,
        points=math.prod(domain.grid().size),
        cost=COST,
        steps=_steps,
    )


def timing_grid() -> Grid:
    """The accuracy grid's ranges with one significant digit fewer: 421 × 42 points."""
    domain = Domain.of_paper("muzzo")
    rough = every_value(1, domain.grid().eD[1], domain.eD[1])
    return Grid(np.array(every_value(2, *domain.Re)), np.array([0, *rough]))


def _steps() -> Steps[Tables]:
    accuracy = yield from part(table_2(), 0, 0.9)
    models = [cost_model(model) for model in MEASURED_MODELS]
    others = _table_3(models), (yield from part(_table_4(models), 0.9, 1))
    # His reference is the exact root already, so the switch changes only whose values set the order.
    return {
        PUBLISHED: (accuracy.ranked(lambda row: float(row.printed["eps_star"])), *others),
        EXACT: (accuracy.ranked(lambda row: round(row.computed["eps_star"], 5)), *others),
    }


def table_2() -> Steps[Table]:
    printed, grid = printed_rows("muzzo_2019_table2"), Domain.of_paper("muzzo").grid()
    tallies, rows_done = {row["id"]: Tally() for row in printed}, 0
    for band in grid.bands():
        for id, tally in tallies.items():
            tally.add(*error_field(id, band).where_defined())
        rows_done += len(band.eD)
        yield rows_done / len(grid.eD)
    found = {id: tally.agreement() for id, tally in tallies.items()}
    worst = {id: max(-each.lowest, each.highest) for id, each in found.items()}
    least_worst, least_mean = min(worst.values()), min(each.mean for each in found.values())

    def computed(id: str) -> dict[str, Any]:
        return {
            "eps_star": worst[id] / least_worst,
            "err_min_pct": 100 * found[id].lowest,
            "err_max_pct": 100 * found[id].highest,
            "mean_eps_star": found[id].mean / least_mean,
            "mean_abs_err_pct": 100 * found[id].mean,
            "r2": found[id].r2,
            "points": tallies[id].count,
        }

    return Table.compared("table2", _ACCURACY, ((row, computed(row["id"])) for row in printed), _CAUSES)


def _our_times(models: list[CostModel], id: str) -> dict[str, float | None]:
    """t* of a correlation, or of one of the solvers' `RUNS`; None if it was not timed."""

    def t_star(model: CostModel) -> float | None:
        return model.solvers[id].median / model.costs[TIME_UNIT] if id in model.solvers else model.t_star(id)

    return {f"t_star_{model.id}": t_star(model) for model in models}


def _table_3(models: list[CostModel]) -> Table:
    pairs = ((row, _our_times(models, row["id"])) for row in printed_rows("muzzo_2019_table3", COSTS))
    return Table.compared("table3", (*_TIMES, *_OUR_TIMES), pairs)


def _table_4(models: list[CostModel]) -> Steps[Table]:
    printed, grid, pairs = printed_rows("muzzo_2019_table4", COSTS), timing_grid(), []
    for row in printed:
        counts = count_iterations(*grid.points, row["method"], row["start"])
        computed = {
            "max_iterations": int(counts.iterations.max()),
            "mean_iterations": float(counts.iterations.mean()),
            "points": counts.iterations.size,
            "converged": int(counts.converged.sum()),
            **_our_times(models, "{method}_{start}".format_map(row)),
        }
        pairs.append(({**row, "id": row["method"], "case": row["start"]}, computed))
        yield len(pairs) / len(printed)
    return Table.compared("table4", (*_ITERATIONS, *_TIMES[:2], *_OUR_TIMES), pairs, _CAUSES)
