"""What each equation costs to evaluate: measured, counted or published."""

from pipefriction.cost.models import COST_MODELS, DEFAULT_COST, TIME_UNIT, CostModel, cost_model
from pipefriction.cost.timing import Benchmark, Timing, benchmark, time_interleaved

__all__ = [
    "COST_MODELS",
    "DEFAULT_COST",
    "TIME_UNIT",
    "Benchmark",
    "CostModel",
    "Timing",
    "benchmark",
    "cost_model",
    "time_interleaved",
]
