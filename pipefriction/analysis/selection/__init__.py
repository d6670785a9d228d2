"""Choosing among equations: rankings, the Pareto front, the map of zones, and switching between a few."""

from pipefriction.analysis.selection.pareto import pareto_front
from pipefriction.analysis.selection.ranking import ERROR_UNIT, Ranked, Ranking, rank
from pipefriction.analysis.selection.switch_export import measure_saving, switch_code
from pipefriction.analysis.selection.switching import Switch, switch
from pipefriction.analysis.selection.zones import Contest, ZoneMap, contest, zone_map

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
