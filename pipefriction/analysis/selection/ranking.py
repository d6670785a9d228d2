"""Every correlation's error and cost on one domain, in the units of Muzzo (2019)."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

from pipefriction.analysis.accuracy import DEFAULT_DIAMETER, ErrorStatistics, error_field
from pipefriction.analysis.cost import DEFAULT_COST, CostModel, cost_model
from pipefriction.analysis.grids import DEFAULT_DOMAIN, DEFAULT_GRID, Domain, Grid, check_domain, check_size
from pipefriction.analysis.selection.pareto import pareto_front
from pipefriction.correlations import CORRELATIONS, Correlation
from pipefriction.correlations.own import own_correlation
from pipefriction.inputs.errors import unknown_name
from pipefriction.inputs.validation import positive_number
from pipefriction.physics.colebrook import COLEBROOK, DEFAULT_CONSTANT, check_constant

ERROR_UNIT = "serghides_1984"  # ε* = 1
_NOISE = 1e-14

Own: TypeAlias = str | Callable[..., Any] | Correlation


@dataclass(frozen=True)
class Ranked:
    correlation: Correlation
    statistics: ErrorStatistics
    eps_star: float  # worst error over Serghides'; NaN where he is exact himself, as in fully rough flow
    mean_eps_star: float
    t_star: float | None  # cost over Moody's; None if unpriced

    @property
    def id(self) -> str:
        return self.correlation.id


@dataclass(frozen=True)
class Ranking:
    domain: Domain
    grid: tuple[int, int]  # how many values of Re, and of ε/D
    constant: float
    cost: CostModel
    rows: tuple[Ranked, ...]  # smallest worst error first

    def __getitem__(self, id: str) -> Ranked:
        by_id = {row.id: row for row in self.rows}
        if id not in by_id:
            raise unknown_name("correlation", id, by_id)
        return by_id[id]

    @property
    def unpriced(self) -> list[str]:
        return [row.id for row in self.rows if row.id not in self.cost.costs]

    @property
    def rivals(self) -> dict[str, ErrorStatistics]:
        """Those that have a price, and a single error at each point of the domain."""
        priced = (row for row in self.rows if row.id in self.cost.costs and row.statistics.defined)
        return {row.id: row.statistics for row in priced if not row.correlation.needs_diameter}

    @property
    def front(self) -> tuple[str, ...]:
        """The Pareto front of the worst error, most accurate first."""
        return self._front(lambda found: found.max)

    @property
    def mean_front(self) -> tuple[str, ...]:
        return self._front(lambda found: found.mean)

    def _front(self, error: Callable[[ErrorStatistics], float]) -> tuple[str, ...]:
        # Rounding noise must not put one exact entry ahead of another.
        points = {
            id: (0 if each.is_exact else error(each), self.cost.costs[id]) for id, each in self.rivals.items()
        }
        return tuple(pareto_front(points, self.cost.spreads))

    @property
    def bounds(self) -> dict[str, float]:
        """The least tolerance that each meets everywhere, cheapest first; Colebrook comes last."""
        rivals = self.rivals
        quicker = (id for id in rivals if self.cost.is_cheaper(id, COLEBROOK))
        order = self.cost.in_order(quicker, lambda id: rivals[id].max)
        return {id: rivals[id].bound for id in order} | {COLEBROOK: 0.0}

    def cheapest(self, tolerance: float) -> str:
        """The cheapest equation within `tolerance`, a fraction, everywhere; it may be `colebrook`."""
        tolerance = positive_number("tolerance", tolerance)
        return next(id for id, bound in self.bounds.items() if bound <= tolerance)


def rank(
    domain: Domain = DEFAULT_DOMAIN,
    *,
    constant: float = DEFAULT_CONSTANT,
    cost: str | CostModel = DEFAULT_COST,
    grid: int = DEFAULT_GRID,
    D: float = DEFAULT_DIAMETER,
    own: Own | None = None,
) -> Ranking:
    """Rank the catalogue, and with it `own`: a typed formula or a function of `(Re, eD)`, whose id is `own`.

    The correlation that needs a diameter is ranked at `D` [m], and is on no front.
    """
    check_domain(domain)
    entries = with_own(own)
    model = cost_model(cost).pricing(entries.values())
    basis = domain, check_size(grid), check_constant(constant), positive_number("D", D)
    found = {id: statistics_of(entry, *basis) for id, entry in entries.items()}
    unit = found[ERROR_UNIT]
    rows = [
        Ranked(entries[id], each, _ratio(each.max, unit.max), _ratio(each.mean, unit.mean), model.t_star(id))
        for id, each in found.items()
    ]
    rows.sort(key=lambda row: row.statistics.max if row.statistics.defined else math.inf)
    return Ranking(domain, shared_grid(domain, grid).size, constant, model, tuple(rows))


def with_own(own: Own | None) -> Mapping[str, Correlation]:
    if own is None:
        return CORRELATIONS
    entry = own if isinstance(own, Correlation) else own_correlation(own)
    return {**CORRELATIONS, entry.id: entry}


def statistics_of(
    entry: Correlation, domain: Domain, size: int, constant: float, D: float = DEFAULT_DIAMETER
) -> ErrorStatistics:
    return _statistics(entry, domain, size, constant, D if entry.needs_diameter else DEFAULT_DIAMETER)


@lru_cache(maxsize=1500)  # some twenty domains
def _statistics(entry: Correlation, domain: Domain, size: int, constant: float, D: float) -> ErrorStatistics:
    return error_field(entry, shared_grid(domain, size), constant=constant, D=D).statistics()


@lru_cache(maxsize=2)
def shared_grid(domain: Domain, size: int) -> Grid:
    """One grid for all the formulas, so that exact Colebrook is worked out once."""
    return domain.grid(size)


def forget_rankings() -> None:
    """Empty the caches, so that the next ranking does all its work."""
    _statistics.cache_clear()
    shared_grid.cache_clear()


def _ratio(error: float, unit: float) -> float:
    return error / unit if unit > _NOISE else math.nan
