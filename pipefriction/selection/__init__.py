"""Choosing among equations: rankings, the Pareto front, and the map of zones."""

from pipefriction.selection.pareto import pareto_front
from pipefriction.selection.ranking import ERROR_UNIT, Ranked, Ranking, rank
from pipefriction.selection.zones import Contest, ZoneMap, contest, zone_map

__all__ = [
    "ERROR_UNIT",
    "Contest",
    "Ranked",
    "Ranking",
    "ZoneMap",
    "contest",
    "pareto_front",
    "rank",
    "zone_map",
]
