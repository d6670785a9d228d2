"""Pipe friction: exact Colebrook-White, and the accuracy and cost of its explicit correlations.

f is Darcy's unless labelled Fanning, units are SI, and errors are fractions.
"""

from pipefriction.accuracy import ErrorField, ErrorStatistics, error_field
from pipefriction.checking import *  # noqa: F403
from pipefriction.colebrook import colebrook
from pipefriction.correlations import CORRELATIONS, Correlation
from pipefriction.correlations.own import own_correlation
from pipefriction.cost import COST_MODELS, Benchmark, CostModel, benchmark, cost_model
from pipefriction.cost.saved import save as save_times
from pipefriction.errors import InputError, UndefinedWarning
from pipefriction.exports import LANGUAGES, export_code
from pipefriction.fluid_properties import FLUIDS, fluid_properties
from pipefriction.friction import FrictionPoint, friction_factor, friction_point
from pipefriction.grids import Domain, Grid
from pipefriction.materials import MATERIALS
from pipefriction.measurements import deviations, oregon_measurements, read_measurements
from pipefriction.pipe_sizes import SCHEDULES, pipe_sizes
from pipefriction.pipes import PipeFlow, pipe_flow
from pipefriction.regimes import REGIMES, regime
from pipefriction.selection import (
    Contest,
    Ranking,
    Switch,
    ZoneMap,
    contest,
    measure_saving,
    pareto_front,
    rank,
    switch,
    switch_code,
    zone_map,
)
from pipefriction.solvers import *  # noqa: F403
from pipefriction.solving import *  # noqa: F403
from pipefriction.studies import *  # noqa: F403
from pipefriction.teaching import *  # noqa: F403
from pipefriction.version import __version__

__all__ = [
    "CORRELATIONS",
    "COST_MODELS",
    "FLUIDS",
    "LANGUAGES",
    "MATERIALS",
    "REGIMES",
    "SCHEDULES",
    "Benchmark",
    "Contest",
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
    "Switch",
    "UndefinedWarning",
    "ZoneMap",
    "__version__",
    "benchmark",
    "colebrook",
    "contest",
    "cost_model",
    "deviations",
    "error_field",
    "export_code",
    "fluid_properties",
    "friction_factor",
    "friction_point",
    "measure_saving",
    "oregon_measurements",
    "own_correlation",
    "pareto_front",
    "pipe_flow",
    "pipe_sizes",
    "rank",
    "read_measurements",
    "regime",
    "save_times",
    "switch",
    "switch_code",
    "zone_map",
]
