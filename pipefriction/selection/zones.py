"""The map rule of Gama et al.: at each point, the cheapest equation that meets the tolerance."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pipefriction.accuracy import DEFAULT_DIAMETER, error_field
from pipefriction.colebrook import COLEBROOK, DEFAULT_CONSTANT, check_constant
from pipefriction.correlations import CORRELATIONS
from pipefriction.cost import DEFAULT_COST, CostModel, cost_model
from pipefriction.friction import find_method
from pipefriction.grids import DEFAULT_DOMAIN, DEFAULT_GRID, Domain, Grid
from pipefriction.inputs import positive_number
from pipefriction.selection.ranking import catalogue_statistics


@dataclass(frozen=True)
class Contest:
    """Who competes for the map, and who was asked for but cannot."""

    order: tuple[str, ...]  # cheapest first, ending with `colebrook`
    too_slow: tuple[str, ...]  # no cheaper than exact Colebrook
    unpriced: tuple[str, ...]
    need_diameter: tuple[str, ...]


def contest(
    methods: Iterable[str] | None = None,
    domain: Domain = DEFAULT_DOMAIN,
    *,
    cost: str | CostModel = DEFAULT_COST,
    constant: float = DEFAULT_CONSTANT,
    colebrook_last: bool = False,
) -> Contest:
    """Put `methods`, or the whole catalogue, in the order in which the map tries them.

    Exact Colebrook competes at its own cost, unless `colebrook_last` makes it the last resort.
    Equal costs go to the smaller worst error on `domain`.
    """
    costs = cost_model(cost).costs
    asked = CORRELATIONS if methods is None else [methods] if isinstance(methods, str) else methods
    entries = dict.fromkeys(filter(None, map(find_method, asked)))
    need_diameter = [entry.id for entry in entries if entry.needs_diameter]
    ids = [entry.id for entry in entries if not entry.needs_diameter]
    limit = math.inf if colebrook_last else costs[COLEBROOK]
    rivals = [id for id in ids if id in costs and costs[id] < limit]
    if len({costs[id] for id in rivals}) < len(rivals):
        found = catalogue_statistics(domain, DEFAULT_GRID, check_constant(constant), DEFAULT_DIAMETER)
        rivals.sort(key=lambda id: found[id].max if found[id].defined else math.inf)
    return Contest(
        order=(*sorted(rivals, key=costs.__getitem__), COLEBROOK),
        too_slow=tuple(id for id in ids if id in costs and id not in rivals),
        unpriced=tuple(id for id in ids if id not in costs),
        need_diameter=tuple(need_diameter),
    )


@dataclass(frozen=True, eq=False)
class ZoneMap:
    tolerance: float
    domain: Domain
    grid: Grid
    constant: float
    cost: CostModel
    contest: Contest
    winner: NDArray[np.intp]  # for each point of the grid, a position in `contest.order`

    @property
    def shares(self) -> dict[str, float]:
        """The fraction of the grid that each equation takes."""
        counts = np.bincount(self.winner.ravel(), minlength=len(self.contest.order))
        return dict(zip(self.contest.order, (counts / self.winner.size).tolist(), strict=True))


def zone_map(
    tolerance: float,
    methods: Iterable[str] | None = None,
    domain: Domain = DEFAULT_DOMAIN,
    *,
    cost: str | CostModel = DEFAULT_COST,
    constant: float = DEFAULT_CONSTANT,
    grid: int = DEFAULT_GRID,
    colebrook_last: bool = False,
) -> ZoneMap:
    """Map `domain` at `tolerance`, a fraction: 0.005 is 0.5 %. See `contest` for who competes."""
    tolerance, constant = positive_number("tolerance", tolerance), check_constant(constant)
    points = domain.grid(grid)
    field = contest(methods, domain, cost=cost, constant=constant, colebrook_last=colebrook_last)
    *rivals, _ = field.order
    winner = np.full((len(points.eD), len(points.Re)), len(rivals), dtype=np.intp)
    for position, id in reversed(list(enumerate(rivals))):
        winner[np.abs(error_field(id, points, constant=constant).error) <= tolerance] = position
    return ZoneMap(tolerance, domain, points, constant, cost_model(cost), field, winner)
