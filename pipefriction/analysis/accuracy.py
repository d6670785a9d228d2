"""How far a correlation is from exact Colebrook. Errors are signed fractions, f/f_ref - 1."""

import math
from dataclasses import asdict, dataclass

import numpy as np

from pipefriction.analysis.agreement import Agreement, agreement
from pipefriction.analysis.grids import DEFAULT_DOMAIN, Grid
from pipefriction.correlations import CORRELATIONS, Correlation
from pipefriction.correlations.friction import relative_error
from pipefriction.formula import Real
from pipefriction.inputs.validation import Array, positive_number
from pipefriction.physics.colebrook import DEFAULT_CONSTANT, unchecked_root

DEFAULT_DIAMETER = 0.1  # m, for the correlation that needs one
EXACT_BELOW = 1e-10  # a worst error under this is rounding, or as good as

_PEAKS_REFINED = 6
_ZOOMS = 7  # each shrinks the search fourfold
_ZOOM_OFFSETS = np.linspace(-1, 1, 9)


@dataclass(frozen=True)
class WorstPoint:
    error: float
    Re: float
    eD: float


@dataclass(frozen=True)
class ErrorStatistics(Agreement):
    """Over the points where the formula is defined; NaN if there are none."""

    worst: WorstPoint
    defined: int
    undefined: int
    has_pole: bool  # if so the true worst error is unbounded, whatever was found

    @property
    def max(self) -> float:
        return abs(self.worst.error)

    @property
    def is_exact(self) -> bool:
        return self.max < EXACT_BELOW

    @property
    def bound(self) -> float:
        """The least tolerance met everywhere: none, if the formula has a pole or is undefined somewhere."""
        return math.inf if self.undefined or self.has_pole else self.max


@dataclass(frozen=True, eq=False)
class ErrorField:
    """One correlation's error at each point of a grid; NaN where it is undefined."""

    correlation: Correlation
    grid: Grid
    constant: float
    D: float
    error: Array

    def where_defined(self) -> tuple[Array, Array]:
        """The error and the reference f, as flat arrays, without the undefined points."""
        error, reference = self.error.ravel(), self.grid.reference(self.constant).ravel()
        undefined = np.isnan(error)
        return (error[~undefined], reference[~undefined]) if undefined.any() else (error, reference)

    def statistics(self, *, refine: bool = True) -> ErrorStatistics:
        """With `refine`, the worst error is sought between the grid's points as well."""
        error, reference = self.where_defined()
        return ErrorStatistics(
            **asdict(agreement(error, reference)),
            worst=self._worst(refine) if error.size else WorstPoint(math.nan, math.nan, math.nan),
            defined=error.size,
            undefined=self.error.size - error.size,
            has_pole=self.correlation.has_pole_among(*self.grid.points),
        )

    def _worst(self, refine: bool) -> WorstPoint:
        """Close in on the grid's highest peaks together, in fractional rows and columns."""
        rows, columns = highest_peaks(self.error, _PEAKS_REFINED if refine else 1)
        peaks = np.arange(len(rows))
        for zoom in range(_ZOOMS if refine else 0):
            offsets = _ZOOM_OFFSETS / 4**zoom
            near = self._between(rows[:, None, None] + offsets[:, None], columns[:, None, None] + offsets)[0]
            up, across = np.divmod(error_size(near).reshape(len(peaks), -1).argmax(axis=1), len(offsets))
            rows, columns = rows + offsets[up], columns + offsets[across]
            rows, columns = rows.clip(0, len(self.grid.eD) - 1), columns.clip(0, len(self.grid.Re) - 1)
        error, Re, eD = self._between(rows, columns)
        best = error_size(error).argmax()
        return WorstPoint(float(error[best]), float(Re[best]), float(eD[best]))

    def _between(self, rows: Array, columns: Array) -> tuple[Array, Array, Array]:
        Re = np.interp(columns, np.arange(len(self.grid.Re)), self.grid.Re)
        eD = np.interp(rows, np.arange(len(self.grid.eD)), self.grid.eD)
        if self.grid.eD[0] == 0 and np.isnan(self.error[0]).all():
            eD = np.maximum(eD, self.grid.eD[1])  # its error grows without limit towards the smooth pipe
        f = self.correlation.unchecked(Re, eD, self.D)
        return _error_of(f, unchecked_root(Re, eD, self.constant)), Re, eD


def _error_of(f: Real, reference: Array) -> Array:
    with np.errstate(over="ignore"):  # a typed formula may give any double
        return np.asarray(relative_error(f, reference))


def error_size(error: Array) -> Array:
    return np.fmax(np.abs(error), -1.0)  # undefined points lose to any other


def highest_peaks(error: Array, count: int) -> Array:
    """Where the largest errors that no neighbour tops lie in a grid: a row for each axis, a column a peak."""
    size = error_size(error)
    is_peak = np.ones(size.shape, dtype=bool)
    for axis in range(size.ndim):
        peak, height = is_peak.swapaxes(0, axis), size.swapaxes(0, axis)
        peak[1:] &= height[1:] > height[:-1]
        peak[:-1] &= height[:-1] >= height[1:]
    peaks = np.flatnonzero(is_peak)
    highest = peaks[np.argsort(-size.ravel()[peaks])[:count]]
    return np.array(np.unravel_index(highest, size.shape), dtype=float)


def error_field(
    method: str | Correlation,
    grid: Grid | None = None,
    *,
    constant: float = DEFAULT_CONSTANT,
    D: float = DEFAULT_DIAMETER,
) -> ErrorField:
    """The bare formula against exact Colebrook, on `grid` or on the default domain."""
    entry, D = method if isinstance(method, Correlation) else CORRELATIONS[method], positive_number("D", D)
    grid = grid or DEFAULT_DOMAIN.grid()
    reference = grid.reference(constant)
    error = np.empty_like(reference)
    for rows, f in entry.by_rows(grid.Re, grid.eD, D):
        error[rows] = _error_of(f, reference[rows])
    return ErrorField(entry, grid, constant, D, error)
