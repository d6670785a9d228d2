"""Scheffé's test on the means of equal groups, after a one-way analysis of variance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pipefriction.inputs.validation import Array

LEVEL = 0.05


@dataclass(frozen=True)
class Scheffe:
    means: tuple[float, ...]
    size: int  # of each group
    mse: float  # the mean square within the groups
    degrees_of_freedom: int
    critical_f: float

    @classmethod
    def of(cls, samples: Array) -> "Scheffe":
        """`samples` has a row for each group."""
        from scipy.special import fdtri  # the quantile of F

        groups, size = samples.shape
        freedom = groups * (size - 1)
        mse, critical = samples.var(axis=1, ddof=1).mean(), float(fdtri(groups - 1, freedom, 1 - LEVEL))
        return cls(tuple(samples.mean(axis=1).tolist()), size, float(mse), freedom, critical)

    def estimate(self, weights: Sequence[float]) -> float:
        return float(np.dot(weights, self.means))

    def threshold(self, weights: Sequence[float]) -> float:
        """A contrast is significant if the size of its estimate is over this."""
        variance = self.mse * sum(weight**2 for weight in weights) / self.size
        return math.sqrt((len(self.means) - 1) * self.critical_f * variance)

    def groups(self) -> list[int]:
        """Each mean's group, from 0 up. A group holds the means that do not differ from its lowest."""
        starts: list[float] = []
        for mean in sorted(self.means):
            if not starts or mean - starts[-1] > self.threshold((1, -1)):
                starts.append(mean)
        return [sum(start <= mean for start in starts) - 1 for mean in self.means]
