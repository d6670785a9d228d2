"""Pipe friction: exact Colebrook-White, and the accuracy and cost of its explicit correlations.

f is Darcy's unless labelled Fanning, units are SI, and errors are fractions.
"""

from pipefriction.accuracy import ErrorField, ErrorStatistics, error_field
from pipefriction.colebrook import colebrook
from pipefriction.correlations import CORRELATIONS, Correlation
from pipefriction.cost import COST_MODELS, Benchmark, CostModel, benchmark, cost_model
from pipefriction.errors import InputError, UndefinedWarning
from pipefriction.friction import FrictionPoint, friction_factor, friction_point
from pipefriction.grids import Domain, Grid
from pipefriction.pipes import PipeFlow, pipe_flow
from pipefriction.regimes import REGIMES, regime
from pipefriction.selection import Ranking, ZoneMap, pareto_front, rank, zone_map
from pipefriction.version import __version__

__all__ = [
    "CORRELATIONS",
    "COST_MODELS",
    "REGIMES",
    "Benchmark",
    "Correlation",
    "CostModel",
    "Domain",
    "ErrorField",
    "ErrorStatistics",
    "FrictionPoint",
    "Grid",
    "InputError",
    "PipeFlow",
    "Ranking",
    "UndefinedWarning",
    "ZoneMap",
    "__version__",
    "benchmark",
    "colebrook",
    "cost_model",
    "error_field",
    "friction_factor",
    "friction_point",
    "pareto_front",
    "pipe_flow",
    "rank",
    "regime",
    "zone_map",
]
