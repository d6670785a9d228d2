"""What can be measured of one correlation alone, for its page in the catalogue."""

import math
from dataclasses import dataclass

from pipefriction.analysis.accuracy import DEFAULT_DIAMETER, ErrorStatistics
from pipefriction.analysis.grids import DEFAULT_DOMAIN, DEFAULT_GRID, Domain
from pipefriction.analysis.selection.ranking import statistics_of
from pipefriction.correlations import Correlation
from pipefriction.formula.tree import Apply, Where, walk
from pipefriction.physics.colebrook import CONSTANTS


@dataclass(frozen=True)
class Survey:
    """Errors by Colebrook's constant."""

    whole: dict[float, ErrorStatistics]  # on the default domain
    stated: dict[float, ErrorStatistics]  # on the stated range, if any; the default domain fills its gaps
    undefined_when_smooth: bool
    guards_zero_over_zero: bool


def survey(entry: Correlation, D: float = DEFAULT_DIAMETER) -> Survey:
    def errors(domain: Domain) -> dict[float, ErrorStatistics]:
        return {constant: statistics_of(entry, domain, DEFAULT_GRID, constant, D) for constant in CONSTANTS}

    limits = entry.stated_range
    stated = Domain(limits.get("Re", DEFAULT_DOMAIN.Re), limits.get("eD", DEFAULT_DOMAIN.eD))
    nodes = (node for expression in entry.formula.definition.expressions() for node in walk(expression))
    tested = (node.left for node in nodes if isinstance(node, Where))
    return Survey(
        whole=errors(DEFAULT_DOMAIN),
        stated=errors(stated) if limits else {},
        undefined_when_smooth=math.isnan(entry.unchecked(1e5, 0.0, D)),
        guards_zero_over_zero=any(isinstance(each, Apply) and each.function == "abs" for each in tested),
    )
