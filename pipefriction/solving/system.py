"""What a pump must give to drive a pipe: at its own flow, and along the system curve."""

import math
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from pipefriction.inputs.errors import InputError, check_type
from pipefriction.inputs.validation import Array, as_number, positive_number
from pipefriction.physics.darcy_weisbach import bore_area, pressure_drop, speed
from pipefriction.solving.losses import total_loss
from pipefriction.solving.problem import LARGEST
from pipefriction.solving.solution import PipeSolution

DEFAULT_EFFICIENCY = 0.7
_REACH = 1.6  # of the pipe's own flow
_STILL_REACH = 2.0  # m/s
_POINTS = 80

Values = TypeVar("Values", float, Array)


@dataclass(frozen=True)
class Duty(Generic[Values]):
    flow: Values  # m³/s
    head: Values  # m: the lift and the losses
    pressure_drop: Values  # Pa, from the losses alone
    power: Values  # W at the shaft; zero where gravity does the work


def pump_duty(
    solution: PipeSolution, density: float, *, lift: float = 0.0, efficiency: float = DEFAULT_EFFICIENCY
) -> Duty[float]:
    """`lift` [m] is the outlet's level over the inlet's; `efficiency` is a fraction."""
    check_type("solution", solution, PipeSolution, "solve_pipe(...)")
    duty = _duty(np.array(solution.flow), np.array(solution.head_loss), density, lift, efficiency)
    return Duty(solution.flow, float(duty.head), float(duty.pressure_drop), float(duty.power))


def system_curve(
    solution: PipeSolution, density: float, *, lift: float = 0.0, efficiency: float = DEFAULT_EFFICIENCY
) -> Duty[Array]:
    """From rest to past the pipe's own flow. A NaN parts the laminar branch from the turbulent one."""
    check_type("solution", solution, PipeSolution, "solve_pipe(...)")
    problem, D = solution.problem, solution.diameter
    top = _REACH * solution.Re or _STILL_REACH * D / problem.nu
    limit = problem.laminar_limit if problem.has_laminar_branch else 0.0
    Re, loss = [np.zeros(1)], [np.zeros(1)]
    for laminar, low, high in (True, 0.0, min(limit, top)), (False, limit, top):
        if low >= high:
            continue
        if low:
            Re.append(np.array([low]))
            loss.append(np.array([math.nan]))
        Re.append(np.linspace(low or high / _POINTS, high, _POINTS))
        loss.append(total_loss(problem, Re[-1], solution.roughness / D, D, laminar=laminar))
    sign = -1 if solution.flow < 0 else 1
    flows = np.asarray(speed(np.concatenate(Re), D, problem.nu) * bore_area(D))
    return _duty(sign * flows, sign * np.concatenate(loss), density, lift, efficiency)


def _duty(flow: Array, loss: Array, density: float, lift: float, efficiency: float) -> Duty[Array]:
    density, lift = positive_number("density", density), as_number("lift", lift)
    if not 1 / LARGEST <= as_number("efficiency", efficiency) <= 1:
        raise InputError("The efficiency must be above 0 and at most 100 %, which is 1.", "efficiency")
    if max(density, abs(lift)) > LARGEST:
        raise InputError("The density or the lift is too large. Check its unit.", "too_large")
    head = lift + loss
    power = np.maximum(pressure_drop(head, density) * flow, 0.0) / efficiency
    return Duty(flow, head, np.asarray(pressure_drop(loss, density)), power)
