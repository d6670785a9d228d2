"""Flow regimes, and the laminar law."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipefriction.formula import Real, formula, in_chunks, log10, sqrt, where
from pipefriction.inputs.arguments import has_mask
from pipefriction.inputs.errors import InputError
from pipefriction.inputs.validation import as_number, check_eD, check_Re, keeping_masks
from pipefriction.physics.colebrook import DEFAULT_CONSTANT, VISCOUS_CONSTANT, colebrook

REGIMES = ("laminar", "critical", "smooth", "transitional", "rough")
LAMINAR_LIMIT = 2300.0
TURBULENT_FROM = 4000.0
SMOOTH_BELOW = 14.14  # Re·√f·ε/D, after Porto (2006)
ROUGH_ABOVE = 198.0
BRIDGE_FROM, BRIDGE_TO = 2000.0, 4000.0


@formula
def laminar_f(Re: Real) -> Real:
    return 64 / Re


@formula
def regime_index(Re: Real, eD: Real, f: Real, laminar_limit: Real) -> Real:
    """A position in `REGIMES`; `f` is Colebrook's."""
    wall = Re * sqrt(f) * eD
    turbulent = where(wall < SMOOTH_BELOW, 2, where(wall <= ROUGH_ABOVE, 3, 4))
    return where(Re < laminar_limit, 0, where(Re < TURBULENT_FROM, 1, turbulent))


@formula
def boundary_Re(eD: Real, wall: Real, constant: Real) -> Real:
    """The Re at which Re·√f·ε/D equals `wall`. Fixing that product makes Colebrook explicit."""
    return -2 * log10(eD / constant + VISCOUS_CONSTANT * eD / wall) * wall / eD


@formula
def epanet_bridge(Re: Real, eD: Real) -> Real:
    """Dunlop's cubic, which EPANET uses from Re 2000 to 4000.

    It leaves 64/Re and meets Swamee-Jain, not Colebrook, in value and in slope.
    """
    s = eD / 3.7 + 5.74 / BRIDGE_TO**0.9
    x = -2 * log10(s)
    A = 1 / x**2
    B = A * (2 - 0.00514214966 / (s * x))
    R = Re / BRIDGE_FROM
    cubic = 0.032 - 3 * A + 0.5 * B
    f = 7 * A - B + R * (0.128 - 17 * A + 2.5 * B + R * (13 * A - 0.128 - 2 * B + R * cubic))
    return f  # type: ignore[no-any-return]


def check_laminar_limit(limit: float) -> float:
    limit = as_number("laminar_limit", limit)
    if not 0 <= limit <= TURBULENT_FROM:
        message = f"laminar_limit = {limit:g} must be from 0 to {TURBULENT_FROM:g}; courses use 2000 to 2400."
        raise InputError(message, "laminar_limit")
    return limit


def regime(
    Re: ArrayLike,
    eD: ArrayLike = 0.0,
    *,
    laminar_limit: float = LAMINAR_LIMIT,
    constant: float = DEFAULT_CONSTANT,
) -> Any:
    """The flow regime at a Reynolds number and a relative roughness.

    Flow is `laminar` below the laminar limit, and `critical` from there to Re 4000. Above that it is
    `smooth`, `transitional` or `rough`, as Re·√f·ε/D is under 14.14, up to 198, or more.

    Parameters
    ----------
    Re : float or array_like
        Reynolds number, above 0.
    eD : float or array_like
        Relative roughness ε/D, 0 to 0.5.
    laminar_limit : float
        The Reynolds number below which flow is laminar, up to 4000.
    constant : {3.7, 3.71}
        The divisor of the roughness term in Colebrook-White.

    Returns
    -------
    str or ndarray of str
        One of `REGIMES` for each point.
    """
    if has_mask(Re, eD):
        return keeping_masks(partial(regime, laminar_limit=laminar_limit, constant=constant), Re=Re, eD=eD)
    Re, eD = check_Re(Re), check_eD(eD)
    f = colebrook(Re, eD, constant=constant)
    index = in_chunks(regime_index, Re, eD, f, check_laminar_limit(laminar_limit)).astype(int)
    return np.array(REGIMES)[index] if index.ndim else REGIMES[int(index)]
