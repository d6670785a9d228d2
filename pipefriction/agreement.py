"""Measures of how well one set of friction factors follows another."""

import math
from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from pipefriction.formula.runtime import CHUNK
from pipefriction.inputs import Array

# The classes of Id in Pimenta et al. (2018b), a tenth wide each. A boundary belongs to the class below.
INDEX_CLASSES = (
    *("bad", "very_poor", "poor", "moderately_poor", "moderate"),
    *("moderately_good", "good", "very_good", "optimum", "excellent"),
)


@dataclass(frozen=True)
class Agreement:
    mean: float  # of the absolute relative error
    lowest: float  # of the signed relative error
    highest: float
    rmse: float  # in units of f
    r2: float  # 1 - (squared error)/(variance of the reference); may be negative
    pearson: float
    willmott: float  # Willmott's (1981) index of agreement, d

    @property
    def index(self) -> float:
        """Id = d·r, of Camargo and Sentelhas (1997). It is kind to poor formulas: read it beside an error."""
        return self.willmott * self.pearson

    @property
    def index_class(self) -> str | None:
        tenths = [tenth / 10 for tenth in range(1, 10)]
        return None if math.isnan(self.index) else INDEX_CLASSES[bisect_left(tenths, self.index)]


def agreement(error: Array, reference: Array) -> Agreement:
    """From flat arrays of the relative error and of the reference f. A measure that has no value is NaN."""
    count = error.size
    if not count:
        return Agreement(*[math.nan] * 7)
    centre, sums = reference.mean(), np.zeros(6)
    with np.errstate(all="ignore"):
        for start in range(0, count, CHUNK):
            e, o = error[start : start + CHUNK], reference[start : start + CHUNK]
            gap, swing = e * o, o - centre
            potential = np.abs(swing + gap) + np.abs(swing)
            sums += np.abs(e).sum(), gap.sum(), gap @ gap, gap @ swing, swing @ swing, potential @ potential
        size, gaps, squares, cross, variation, potentials = sums
        own_variation = variation + 2 * cross + squares - gaps**2 / count
        varies = variation > 0
        pearson = (variation + cross) / np.sqrt(variation * own_variation)
        return Agreement(
            mean=float(size / count),
            lowest=float(error.min()),
            highest=float(error.max()),
            rmse=math.sqrt(squares / count),
            r2=float(1 - squares / variation) if varies else math.nan,
            pearson=float(pearson.clip(-1, 1)) if varies and own_variation > 1e-12 * variation else math.nan,
            willmott=float(1 - squares / potentials) if varies else math.nan,
        )
