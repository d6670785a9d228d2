"""The functions that a formula may call, besides other formulas."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Real: TypeAlias = float | NDArray[Any]

log: Callable[[Real], Real] = np.log
log10: Callable[[Real], Real] = np.log10
exp: Callable[[Real], Real] = np.exp
abs: Callable[[Real], Real] = np.abs
sqrt: Callable[[Real], Real] = np.sqrt
where: Callable[[Any, Real, Real], Real] = np.where

FUNCTIONS = ("log", "log10", "exp", "sqrt", "abs")  # each of one argument, and named as in numpy
