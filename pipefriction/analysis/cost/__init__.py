"""What each equation costs to evaluate: measured, counted or published."""

from pipefriction.analysis.cost.harness import Timing, time_interleaved
from pipefriction.analysis.cost.models import COST_MODELS, DEFAULT_COST, TIME_UNIT, CostModel, cost_model
from pipefriction.analysis.cost.timing import MEASURED_MODELS, Benchmark, benchmark

__all__ = [
    "COST_MODELS",
    "DEFAULT_COST",
    "MEASURED_MODELS",
    "TIME_UNIT",
    "Benchmark",
    "CostModel",
    "Timing",
    "benchmark",
    "cost_model",
    "time_interleaved",
]
