"""Measures of how well one set of friction factors follows another."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pipefriction.formula.runtime import CHUNK
from pipefriction.inputs.validation import Array

# The classes of Id in Pimenta et al. (2018b), a tenth wide each. A boundary belongs to the class below.
INDEX_CLASSES = (
    *("bad", "very_poor", "poor", "moderately_poor", "moderate"),
    *("moderately_good", "good", "very_good", "optimum", "excellent"),
)
# Their classes of the mean absolute error, each with its upper limit.
MRE_CLASSES = {"very_good": 0.0055, "good": 0.01, "average": 0.02, "weak": 0.03, "poor": math.inf}


@dataclass(frozen=True)
class Agreement:
    """How well a set of friction factors follows a reference. A measure that has no value is NaN.

    Attributes
    ----------
    mean : float
        Mean of the absolute relative error, a fraction.
    lowest, highest : float
        The least and the greatest signed relative error, fractions.
    rmse : float
        Root mean square of f - f_ref, in units of f.
    r2 : float
        1 - (squared error)/(variation of the reference). It may be negative.
    pearson : float
        Pearson's correlation coefficient, r.
    willmott : float
        Willmott's (1981) index of agreement, d.
    """

    mean: float
    lowest: float
    highest: float
    rmse: float
    r2: float
    pearson: float
    willmott: float

    @property
    def index(self) -> float:
        """Id = d·r, of Camargo and Sentelhas (1997). It is kind to poor formulas: read it beside an error."""
        return self.willmott * self.pearson

    @property
    def index_class(self) -> str | None:
        """The class of `index` in Pimenta et al. (2018b), `bad` to `excellent`; None if it has no value."""
        tenths = [tenth / 10 for tenth in range(1, 10)]
        return None if math.isnan(self.index) else INDEX_CLASSES[bisect_left(tenths, self.index)]


def mre_class(mean: float) -> str:
    """The class of a mean absolute error, a fraction. A boundary belongs to the better class."""
    return next(name for name, limit in MRE_CLASSES.items() if mean <= limit)


class Tally:
    """Takes errors piece by piece, so that a large grid need never be held whole.

    Willmott's index needs the `mean` of the whole reference beforehand; without it, it is NaN.
    """

    def __init__(self, mean: float | None = None) -> None:
        self.count = 0
        self._mean = self._centre = mean
        self._sums, self._potentials = np.zeros(6), 0.0
        self._lowest, self._highest = math.inf, -math.inf

    @np.errstate(all="ignore")
    def add(self, error: Array, reference: Array) -> None:
        """Flat arrays of the relative error and of the reference f."""
        if not error.size:
            return
        if self._centre is None:
            self._centre = reference.mean()  # any value nearby keeps the sums from cancelling
        self.count += error.size
        self._lowest = np.minimum(self._lowest, error.min())
        self._highest = np.maximum(self._highest, error.max())
        for start in range(0, error.size, CHUNK):
            e, o = error[start : start + CHUNK], reference[start : start + CHUNK]
            gap, swing = e * o, o - self._centre
            drift = swing.sum() if self._mean is None else 0.0
            self._sums += np.array([np.abs(e).sum(), gap.sum(), gap @ gap, gap @ swing, swing @ swing, drift])
            if self._mean is not None:
                potential = np.abs(swing + gap) + np.abs(swing)
                self._potentials += potential @ potential

    @np.errstate(all="ignore")
    def agreement(self) -> Agreement:
        """A measure that has no value is NaN."""
        count = self.count
        if not count:
            return Agreement(*[math.nan] * 7)
        size, gaps, squares, cross, variation, drift = self._sums
        if drift:
            cross, variation = cross - gaps * drift / count, variation - drift**2 / count
        own_variation = variation + 2 * cross + squares - gaps**2 / count
        varies = variation > 0
        pearson = (variation + cross) / np.sqrt(variation * own_variation)
        return Agreement(
            mean=float(size / count),
            lowest=float(self._lowest),
            highest=float(self._highest),
            rmse=math.sqrt(squares / count),
            r2=float(1 - squares / variation) if varies else math.nan,
            pearson=float(pearson.clip(-1, 1)) if varies and own_variation > 1e-12 * variation else math.nan,
            willmott=float(1 - squares / self._potentials) if varies and self._potentials else math.nan,
        )


def agreement(error: Array, reference: Array) -> Agreement:
    """From flat arrays of the relative error and of the reference f. A measure that has no value is NaN."""
    tally = Tally(reference.mean() if reference.size else None)
    tally.add(error, reference)
    return tally.agreement()


def rank_correlation(first: Sequence[float], second: Sequence[float]) -> float:
    """Spearman's: 1 if the two put their items in the same order. Ties share a rank."""
    from pandas import DataFrame  # a worker has it anyway, and scipy.stats would take one past 250 MB

    return float(DataFrame({"first": first, "second": second}).corr("spearman").to_numpy()[0, 1])
