"""Ranges of Re and ε/D, and the points that sample them."""

from dataclasses import dataclass, field

import numpy as np

from pipefriction.colebrook import check_constant, unchecked_root
from pipefriction.errors import InputError, excerpt
from pipefriction.friction import CHARTED_ED
from pipefriction.inputs import Array, check_eD, check_Re
from pipefriction.regimes import TURBULENT_FROM

MAX_GRID = 2000
DEFAULT_GRID = 300
LOWEST_RE = 2000.0  # no course takes flow below this as turbulent
FINEST_ED = 1e-6


@dataclass(frozen=True)
class Domain:
    """Limits of Re and of ε/D, each as (low, high). ε/D may start at 0."""

    Re: tuple[float, float] = (TURBULENT_FROM, 1e8)
    eD: tuple[float, float] = (FINEST_ED, CHARTED_ED)

    def __post_init__(self) -> None:
        for name, limits in ("Re", check_Re(self.Re)), ("eD", check_eD(self.eD)):
            if limits.shape != (2,) or limits[0] > limits[1]:
                raise InputError(f"The range of {name} is two numbers, the lower one first.", "range")
            object.__setattr__(self, name, tuple(limits.tolist()))
        if self.Re[0] < LOWEST_RE:
            message = f"Re = {self.Re[0]:g} is laminar. A range of Re starts at {LOWEST_RE:g} or above."
            raise InputError(message, "laminar_range")

    def grid(self, size: int = DEFAULT_GRID) -> "Grid":
        """`size` log-spaced values on each axis, ends included.

        A range of ε/D from 0 has the smooth pipe as its first row, and goes on from 1e-6.
        """
        check_size(size)
        low, high = self.eD
        if low == 0 < high:
            rough = _log_axis(min(FINEST_ED, high / 10), high, size - 1) if size > 2 else [high]
            return Grid(_log_axis(*self.Re, size), np.append(0.0, rough))
        return Grid(_log_axis(*self.Re, size), _log_axis(low, high, size))


DEFAULT_DOMAIN = Domain()


def check_size(size: int) -> int:
    if not isinstance(size, int | np.integer) or not 2 <= size <= MAX_GRID:
        raise InputError(f"A grid has 2 to {MAX_GRID} points a side, not {excerpt(size)}.", "grid")
    return size


def _log_axis(low: float, high: float, size: int) -> Array:
    return np.geomspace(low, high, size) if low < high else np.array([low])


@dataclass(frozen=True, eq=False)
class Grid:
    """Every pairing of two rising axes. A field on it has a row for each ε/D and a column for each Re."""

    Re: Array
    eD: Array
    _references: dict[float, Array] = field(default_factory=dict, init=False, repr=False)

    @property
    def points(self) -> tuple[Array, Array]:
        """Re and ε/D, shaped to broadcast."""
        return self.Re[None, :], self.eD[:, None]

    def reference(self, constant: float) -> Array:
        """Exact Colebrook on the grid, worked out once."""
        if check_constant(constant) not in self._references:
            self._references[constant] = unchecked_root(*self.points, constant)
        return self._references[constant]
