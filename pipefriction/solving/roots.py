"""Roots with no first guess: scan for changes of sign, close in on each, and keep those that are real."""

from collections.abc import Callable

import numpy as np

from pipefriction.inputs.validation import Array

RESIDUAL = 1e-11  # a step or a pole also changes sign, but leaves more than this
_CUTS = 64
_ROUNDS = 12
_MOST_ROOTS = 8


def rising_roots(residual: Callable[[Array], Array], grid: Array) -> list[float]:
    """Where `residual` rises through zero along `grid`, or is zero at an end. It may be NaN in places."""
    values = residual(grid)
    cells = _crossings(values)[:_MOST_ROOTS]
    found = [_close_in(residual, grid[cell], grid[cell + 1]) for cell in cells]
    ends = [float(grid[end]) for end in (0, -1) if abs(values[end]) <= RESIDUAL]
    return [root for root in found if root is not None] or ends


def _crossings(values: Array) -> list[int]:
    return [int(cell) for cell in np.flatnonzero((values[:-1] < 0) & (values[1:] >= 0))]


def _close_in(residual: Callable[[Array], Array], low: float, high: float) -> float | None:
    for _ in range(_ROUNDS):
        points = np.linspace(low, high, _CUTS + 1)
        values = residual(points)
        cells = _crossings(values)
        if not cells:
            break
        low, high = points[cells[0]], points[cells[0] + 1]
        if high - low <= 2 * np.spacing(high):
            break
    misses = np.nan_to_num(np.abs(values), nan=np.inf)
    best = np.argmin(misses)
    return float(points[best]) if misses[best] <= RESIDUAL else None
