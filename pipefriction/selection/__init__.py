"""Choosing among equations: rankings, the Pareto front, the map of zones, and switching between a few."""

from pipefriction.selection.pareto import pareto_front
from pipefriction.selection.ranking import ERROR_UNIT, Ranked, Ranking, rank
from pipefriction.selection.switch_export import measure_saving, switch_code
from pipefriction.selection.switching import Switch, switch
from pipefriction.selection.zones import Contest, ZoneMap, contest, zone_map

__all__ = [
    "ERROR_UNIT",
    "Contest",
    "Ranked",
    "Ranking",
    "Switch",
    "ZoneMap",
    "contest",
    "measure_saving",
    "pareto_front",
    "rank",
    "switch",
    "switch_code",
    "zone_map",
]
