"""Flow in one pipe, in SI."""

import math
from dataclasses import dataclass

from pipefriction.colebrook import COLEBROOK, DEFAULT_CONSTANT
from pipefriction.errors import InputError
from pipefriction.formula import Real, abs, formula
from pipefriction.friction import FrictionPoint, find_method, friction_point
from pipefriction.inputs import as_number, check_eD, positive_number
from pipefriction.regimes import LAMINAR_LIMIT
from pipefriction.units import GRAVITY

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


@dataclass(frozen=True)
class PipeFlow:
    velocity: float  # m/s
    flow: float  # m³/s
    head_loss: float  # m; negative when the flow is reversed
    friction: FrictionPoint | None  # None in still fluid


def pipe_flow(
    *,
    diameter: float,
    length: float,
    roughness: float = 0.0,
    velocity: float | None = None,
    flow: float | None = None,
    nu: float = WATER_NU,
    method: str = COLEBROOK,
    laminar_limit: float = LAMINAR_LIMIT,
    constant: float = DEFAULT_CONSTANT,
) -> PipeFlow:
    """The friction loss of a pipe. Lengths in m, `nu` in m²/s; give `velocity` [m/s] or `flow` [m³/s]."""
    D, L = positive_number("diameter", diameter), positive_number("length", length)
    nu = positive_number("nu", nu)
    eD = float(check_eD(as_number("roughness", roughness) / D))
    area = positive_number("the bore's area", bore_area(D))
    find_method(method)
    if velocity is not None and flow is None:
        V = as_number("velocity", velocity)
    elif flow is not None and velocity is None:
        V = as_number("flow", flow) / area
    else:
        raise InputError("Give either the velocity or the flow.", "velocity_or_flow")
    if V == 0:
        return PipeFlow(0.0, 0.0, 0.0, None)
    Re = float(reynolds(V, D, nu))
    point = friction_point(Re, eD, method, D=D, laminar_limit=laminar_limit, constant=constant)
    return PipeFlow(V, V * area, float(head_loss(point.f, L, D, V)), point)
