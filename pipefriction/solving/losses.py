"""The loss of a pipe, on arrays, for values that are known to be physical."""

import numpy as np

from pipefriction.formula import Real
from pipefriction.inputs.validation import Array
from pipefriction.physics.colebrook import unchecked_root
from pipefriction.physics.darcy_weisbach import head_loss, minor_loss, speed
from pipefriction.physics.regimes import laminar_f
from pipefriction.solving.problem import PipeProblem


def turbulent_f(problem: PipeProblem, Re: Real, eD: Real, D: Real) -> Array:
    """By the problem's equation, whatever the regime; NaN where it has no value."""
    entry = problem.correlation
    return entry.unchecked(Re, eD, D) if entry else unchecked_root(Re, eD, problem.constant)


def total_loss(problem: PipeProblem, Re: Real, eD: Real, D: Real, *, laminar: bool) -> Array:
    f = laminar_f(Re) if laminar else turbulent_f(problem, Re, eD, D)
    V = speed(Re, D, problem.nu)
    with np.errstate(over="ignore"):  # beside a pole
        return np.asarray(head_loss(f, problem.length, D, V) + minor_loss(problem.minor_k, V))
