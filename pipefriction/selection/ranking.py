"""Every correlation's error and cost on one domain, in the units of Muzzo (2019)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from pipefriction.accuracy import DEFAULT_DIAMETER, EXACT_BELOW, ErrorStatistics, error_field
from pipefriction.colebrook import DEFAULT_CONSTANT, check_constant
from pipefriction.correlations import CORRELATIONS
from pipefriction.cost import DEFAULT_COST, CostModel, cost_model
from pipefriction.grids import DEFAULT_DOMAIN, DEFAULT_GRID, Domain, check_size
from pipefriction.inputs import positive_number
from pipefriction.selection.pareto import pareto_front

ERROR_UNIT = "serghides_1984"  # ε* = 1


@dataclass(frozen=True)
class Ranked:
    id: str
    statistics: ErrorStatistics
    eps_star: float  # worst error over Serghides'
    mean_eps_star: float
    t_star: float | None  # cost over Moody's; None if unpriced


@dataclass(frozen=True)
class Ranking:
    domain: Domain
    grid: int
    constant: float
    cost: CostModel
    rows: tuple[Ranked, ...]  # smallest worst error first
    front: tuple[str, ...]  # the Pareto front of the worst error, most accurate first
    mean_front: tuple[str, ...]  # that of the mean error

    def __getitem__(self, id: str) -> Ranked:
        return next(row for row in self.rows if row.id == CORRELATIONS[id].id)

    @property
    def unpriced(self) -> list[str]:
        return [row.id for row in self.rows if row.id not in self.cost.costs]


def rank(
    domain: Domain = DEFAULT_DOMAIN,
    *,
    constant: float = DEFAULT_CONSTANT,
    cost: str | CostModel = DEFAULT_COST,
    grid: int = DEFAULT_GRID,
    D: float = DEFAULT_DIAMETER,
) -> Ranking:
    """Rank the catalogue. The correlation that needs a diameter is ranked at `D` [m], and is on no front."""
    model = cost_model(cost)
    found = catalogue_statistics(domain, check_size(grid), check_constant(constant), positive_number("D", D))
    unit = found[ERROR_UNIT]
    rows = [
        Ranked(id, each, _ratio(each.max, unit.max), _ratio(each.mean, unit.mean), model.t_star(id))
        for id, each in found.items()
    ]
    rows.sort(key=lambda row: row.statistics.max if row.statistics.defined else math.inf)
    rivals = {
        id: each for id, each in found.items() if id in model.costs and not CORRELATIONS[id].needs_diameter
    }
    front, mean_front = (
        tuple(pareto_front({id: (_error(each, measure), model.costs[id]) for id, each in rivals.items()}))
        for measure in ("max", "mean")
    )
    return Ranking(domain, grid, constant, model, tuple(rows), front, mean_front)


@lru_cache(maxsize=16)
def catalogue_statistics(
    domain: Domain, size: int, constant: float, D: float
) -> Mapping[str, ErrorStatistics]:
    grid = domain.grid(size)
    return {id: error_field(id, grid, constant=constant, D=D).statistics() for id in CORRELATIONS}


def _error(statistics: ErrorStatistics, measure: str) -> float:
    """Rounding noise must not put one exact entry ahead of another."""
    return 0.0 if statistics.is_exact else float(getattr(statistics, measure))


def _ratio(error: float, unit: float) -> float:
    """Where Serghides is itself exact, as in fully rough flow, his error is noise and no unit."""
    return error / unit if unit > EXACT_BELOW * 1e-4 else math.nan
