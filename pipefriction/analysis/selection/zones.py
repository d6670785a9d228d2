"""The map rule of Gama et al.: at each point, the cheapest equation that meets the tolerance."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pipefriction.analysis.accuracy import error_field
from pipefriction.analysis.cost import DEFAULT_COST, CostModel, cost_model
from pipefriction.analysis.grids import DEFAULT_DOMAIN, DEFAULT_GRID, Domain, Grid, check_domain
from pipefriction.analysis.selection.ranking import Own, statistics_of, with_own
from pipefriction.correlations import Correlation
from pipefriction.inputs.errors import check_type, unknown_name
from pipefriction.inputs.validation import Array, positive_number
from pipefriction.physics.colebrook import COLEBROOK, DEFAULT_CONSTANT, check_constant

# The tolerances that the pages' slider stops at [%].
TOLERANCE_STOPS = (
    *(0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25),
    *(0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10),
)


@dataclass(frozen=True, eq=False)
class Contest:
    """Who competes for a domain, and who was asked for but cannot."""

    domain: Domain
    constant: float
    cost: CostModel
    rivals: Mapping[str, Correlation]  # cheapest first
    too_slow: tuple[str, ...]  # no cheaper than exact Colebrook
    unpriced: tuple[str, ...]
    need_diameter: tuple[str, ...]
    stated_ranges: bool  # each formula keeps to its author's range

    @property
    def order(self) -> tuple[str, ...]:
        return (*self.rivals, COLEBROOK)

    def error_size(self, id: str, grid: Grid) -> Array:
        """|error| of a rival; infinite where it is undefined, or is not allowed."""
        entry = self.rivals[id]
        size = np.abs(error_field(entry, grid, constant=self.constant).error)
        size[np.isnan(size)] = math.inf
        for name, values in zip(("Re", "eD"), grid.points, strict=True):
            if self.stated_ranges and name in entry.stated_range:
                low, high = entry.stated_range[name]
                size = np.where((values < low) | (values > high), math.inf, size)
        return size


def contest(
    methods: Iterable[str] | None = None,
    domain: Domain = DEFAULT_DOMAIN,
    *,
    cost: str | CostModel = DEFAULT_COST,
    constant: float = DEFAULT_CONSTANT,
    colebrook_last: bool = False,
    stated_ranges: bool = False,
    own: Own | None = None,
) -> Contest:
    """Put `methods`, or the whole catalogue, in the order in which a map tries them.

    Exact Colebrook competes at its own cost, unless `colebrook_last` makes it the last resort.
    Equal or overlapping costs go to the smaller worst error on `domain`. `own` is as in `rank`.
    """
    check_domain(domain)
    known, constant = with_own(own), check_constant(constant)
    model = cost_model(cost).pricing(known.values())
    asked = list(known if methods is None else [methods] if isinstance(methods, str) else methods)
    for id in asked:
        if not isinstance(id, str) or (id not in known and id != COLEBROOK):
            raise unknown_name("method", id, [COLEBROOK, *known])
    entries = {id: known[id] for id in asked if id != COLEBROOK}
    ids = [id for id, entry in entries.items() if not entry.needs_diameter]
    quick = [id for id in ids if id in model.costs and (colebrook_last or model.is_cheaper(id, COLEBROOK))]
    plain = Domain(domain.Re, domain.eD)  # a refined worst error hardly depends on the sampling

    def worst(id: str) -> float:
        found = statistics_of(entries[id], plain, DEFAULT_GRID, constant)
        return found.max if found.defined else math.inf

    return Contest(
        domain,
        constant,
        model,
        rivals={id: entries[id] for id in model.in_order(quick, worst)},
        too_slow=tuple(id for id in ids if id in model.costs and id not in quick),
        unpriced=tuple(id for id in ids if id not in model.costs),
        need_diameter=tuple(id for id in entries if id not in ids),
        stated_ranges=stated_ranges,
    )


def given_or_all(among: Contest | None) -> Contest:
    among = contest() if among is None else among
    check_type("among", among, Contest, 'contest(["haaland_1983", "chen_1979"])')
    return among


@dataclass(frozen=True, eq=False)
class ZoneMap:
    tolerance: float
    contest: Contest
    grid: Grid
    winner: NDArray[np.intp]  # for each point of the grid, a position in `contest.order`

    @property
    def shares(self) -> dict[str, float]:
        """The fraction of the grid that each equation takes."""
        counts = np.bincount(self.winner.ravel(), minlength=len(self.contest.order))
        return dict(zip(self.contest.order, (counts / self.winner.size).tolist(), strict=True))


def zone_map(tolerance: float, among: Contest | None = None, *, grid: int | Grid = DEFAULT_GRID) -> ZoneMap:
    """Map a `contest`, by default the whole catalogue's, at `tolerance`: a fraction, so 0.005 is 0.5 %."""
    tolerance, among = positive_number("tolerance", tolerance), given_or_all(among)
    points = grid if isinstance(grid, Grid) else among.domain.grid(grid)
    winner = np.full((len(points.eD), len(points.Re)), len(among.rivals), dtype=np.intp)
    for position, id in reversed(list(enumerate(among.rivals))):
        winner[among.error_size(id, points) <= tolerance] = position
    return ZoneMap(tolerance, among, points, winner)
