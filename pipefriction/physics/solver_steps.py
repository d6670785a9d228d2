"""One step of each iterative solver of Colebrook-White with 3.7. All solve for f itself.

A solver holds two estimates, a and b, with their residuals: the ends of a bracket, or else the estimate
before last and the latest. Each step is a formula of those, so the browser and the timed C run it too.
"""

import math

from pipefriction.formula import Real, formula, log10, sqrt
from pipefriction.physics.colebrook import DEFAULT_CONSTANT, VISCOUS_CONSTANT

_LN_10 = math.log(10)


@formula
def colebrook_side(f: Real, Re: Real, eD: Real) -> Real:
    """The right side of Colebrook-White: what 1/√f should be."""
    return -2 * log10(eD / DEFAULT_CONSTANT + VISCOUS_CONSTANT / (Re * sqrt(f)))


@formula
def residual(f: Real, Re: Real, eD: Real) -> Real:
    """g(f). It falls as f rises, is convex, and is zero at the root."""
    return 1 / sqrt(f) - colebrook_side(f, Re, eD)


@formula
def residual_slope(f: Real, Re: Real, eD: Real) -> Real:
    root = sqrt(f)
    inside = eD / DEFAULT_CONSTANT + VISCOUS_CONSTANT / (Re * root)
    return -(0.5 + VISCOUS_CONSTANT / (_LN_10 * Re * inside)) / (f * root)


@formula
def bisection_step(a: Real, ga: Real, b: Real, gb: Real, Re: Real, eD: Real) -> Real:
    return (a + b) / 2


@formula
def false_position_step(a: Real, ga: Real, b: Real, gb: Real, Re: Real, eD: Real) -> Real:
    return (a * gb - b * ga) / (gb - ga)


@formula
def fixed_point_step(a: Real, ga: Real, b: Real, gb: Real, Re: Real, eD: Real) -> Real:
    return 1 / colebrook_side(b, Re, eD) ** 2


@formula
def newton_step(a: Real, ga: Real, b: Real, gb: Real, Re: Real, eD: Real) -> Real:
    return b - gb / residual_slope(b, Re, eD)


@formula
def secant_step(a: Real, ga: Real, b: Real, gb: Real, Re: Real, eD: Real) -> Real:
    return b - gb * (b - a) / (gb - ga)
