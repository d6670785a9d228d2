"""The Reynolds number, and the head lost in a pipe and its fittings, in SI."""

import math

from pipefriction.formula import Real, abs, formula
from pipefriction.inputs.units import GRAVITY

WATER_NU = 1.0034e-6  # m²/s, at 20 °C
PI = math.pi


@formula
def reynolds(V: Real, D: Real, nu: Real) -> Real:
    return abs(V) * D / nu


@formula
def speed(Re: Real, D: Real, nu: Real) -> Real:
    return Re * nu / D


@formula
def bore_area(D: Real) -> Real:
    return PI * D * D / 4


@formula
def head_loss(f: Real, L: Real, D: Real, V: Real) -> Real:
    """Darcy-Weisbach [m], with the sign of the flow."""
    return f * L / D * V * abs(V) / (2 * GRAVITY)


@formula
def minor_loss(K: Real, V: Real) -> Real:
    """The loss in fittings [m], with the sign of the flow."""
    return K * V * abs(V) / (2 * GRAVITY)


@formula
def pressure_drop(head: Real, density: Real) -> Real:
    return density * GRAVITY * head
