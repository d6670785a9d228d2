"""The 675 scenarios of Souza et al. (2024): water in plastic irrigation pipes, in the paper's units."""

import numpy as np

from pipefriction.correlations.friction import friction_factor, relative_error
from pipefriction.inputs.units import GRAVITY
from pipefriction.inputs.validation import Array
from pipefriction.physics.colebrook import COLEBROOK, CONSTANTS, colebrook
from pipefriction.physics.darcy_weisbach import head_loss, reynolds

ROUGHNESSES_MM = (0.01, 0.001, 0.0001)
VELOCITIES = (0.4, 0.6, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0)  # m/s
DIAMETERS_MM = (
    *(13.0, 16.1, 20.6, 27.0, 28.8, 32.5, 35.7, 36.8, 44.9, 48.1, 68.7, 72.5, 92.4),
    *(97.6, 113.8, 120.0, 136.8, 144.0, 184.0, 193.0, 252.0, 299.8, 347.6, 394.6, 489.8),
)
COLEBROOK_371 = f"{COLEBROOK}_371"  # with the other constant; it is not in the catalogue

_NU, _THEIR_GRAVITY = 1e-6, 9.80

# Each array has an axis for the roughness, one for the velocity and one for the diameter.
ROUGHNESS_MM, VELOCITY, DIAMETER_MM = np.meshgrid(ROUGHNESSES_MM, VELOCITIES, DIAMETERS_MM, indexing="ij")
_D = DIAMETER_MM / 1000
RE, ED = np.asarray(reynolds(VELOCITY, _D, _NU)), ROUGHNESS_MM / DIAMETER_MM


def f_by(method: str) -> Array:
    if method == COLEBROOK_371:
        return np.asarray(colebrook(RE, ED, constant=CONSTANTS[1]))
    return np.asarray(friction_factor(RE, ED, method, D=_D))


def error_of(method: str, reference: str) -> Array:
    return np.asarray(relative_error(f_by(method), f_by(reference)))


def loss_per_metre(f: Array) -> Array:
    return np.asarray(head_loss(f, 1.0, _D, VELOCITY) * GRAVITY / _THEIR_GRAVITY)
