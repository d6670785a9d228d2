"""The friction loss of one pipe at a known flow."""

from dataclasses import dataclass

from pipefriction.correlations.friction import FrictionPoint, find_method, friction_point
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.validation import as_number, check_eD, positive_number
from pipefriction.physics.colebrook import COLEBROOK, DEFAULT_CONSTANT
from pipefriction.physics.darcy_weisbach import WATER_NU, bore_area, head_loss, reynolds
from pipefriction.physics.regimes import LAMINAR_LIMIT


@dataclass(frozen=True)
class PipeFlow:
    """The flow in a pipe and its friction loss, from `pipe_flow`. All are negative if it is reversed.

    Attributes
    ----------
    velocity : float
        Mean velocity [m/s].
    flow : float
        Flow rate [m³/s].
    head_loss : float
        Friction loss [m of the fluid].
    friction : FrictionPoint or None
        Re, f and the regime; None in still fluid.
    """

    velocity: float
    flow: float
    head_loss: float
    friction: FrictionPoint | None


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
    """The friction loss of a pipe at a known flow, by Darcy-Weisbach.

    Parameters
    ----------
    diameter, length : float
        Inner diameter and length [m].
    roughness : float
        Roughness height ε [m]; 0 for a smooth pipe.
    velocity, flow : float
        Mean velocity [m/s] or flow rate [m³/s]; give one of the two. Negative for reversed flow.
    nu : float
        Kinematic viscosity [m²/s]; by default that of water at 20 °C.
    method : str
        "colebrook", or an id in `CORRELATIONS`.
    laminar_limit : float
        The Reynolds number below which flow is laminar, up to 4000.
    constant : {3.7, 3.71}
        The divisor of the roughness term in Colebrook-White.

    Returns
    -------
    PipeFlow
    """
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
