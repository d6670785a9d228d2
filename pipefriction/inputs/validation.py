"""Checks that a caller's values are numbers and are physical."""

import sys
from typing import TypeAlias, TypeGuard

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pipefriction.inputs.errors import InputError, excerpt

Array: TypeAlias = NDArray[np.float64]

MIN_RE = 1e-150  # below it, Colebrook's root is larger than any double
MAX_ED = 0.5  # roughness as tall as the radius

_NOT_A_FLOW = "Check the sign of the velocity; still fluid has no friction factor."
_TOO_ROUGH = "the roughness would be taller than the pipe's radius. Check mm against m."


def as_numbers(name: str, value: ArrayLike) -> Array:
    """Finite doubles, from a number or any nest of numbers."""
    try:
        given = np.asarray(value)
        textual = given.dtype.kind == "O" and any(isinstance(item, str) for item in given.flat)
        if value is None or textual or given.dtype.kind not in "iufO":
            raise TypeError
        numbers = given.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        message = f"{name} must be a number or an array of numbers, not {excerpt(repr(value))}."
        raise InputError(message, "not_a_number") from None
    refuse(~np.isfinite(numbers), numbers, name, "must be a finite number.", "not_a_number")
    return numbers


def as_number(name: str, value: ArrayLike) -> float:
    numbers = as_numbers(name, value)
    if numbers.ndim:
        raise InputError(f"{name} must be a single number.", "not_a_number")
    return float(numbers)


def refuse(bad: NDArray[np.bool_], values: Array, name: str, why: str, code: str) -> None:
    """Raise for the first of `values` that is `bad`, saying where it is."""
    if not bad.any():
        return
    index = np.unravel_index(np.argmax(bad), values.shape)
    position = f"[{', '.join(str(i) for i in index)}]" if index else ""
    raise InputError(f"{name}{position} = {values[index]:.12g} {why}", code)


def _plainly_within(values: ArrayLike, low: float, high: float) -> TypeGuard[Array]:
    """The usual case in two passes, where naming a fault takes six. NaN fails both comparisons."""
    is_ready = type(values) is np.ndarray and values.dtype == np.float64 and values.size > 0
    return is_ready and bool(low <= np.min(values) and np.max(values) <= high)


def check_Re(Re: ArrayLike) -> Array:
    if _plainly_within(Re, MIN_RE, sys.float_info.max):
        return Re
    numbers = as_numbers("Re", Re)
    refuse(numbers <= 0, numbers, "Re", f"must be above zero. {_NOT_A_FLOW}", "not_positive")
    refuse(numbers < MIN_RE, numbers, "Re", "is too small: f would overflow.", "too_small")
    return numbers


def check_eD(eD: ArrayLike) -> Array:
    if _plainly_within(eD, 0, MAX_ED):
        return eD
    numbers = as_numbers("eD", eD)
    refuse(numbers < 0, numbers, "eD", "is negative. A smooth pipe is 0.", "negative_roughness")
    refuse(numbers > MAX_ED, numbers, "eD", f"is over {MAX_ED}: {_TOO_ROUGH}", "too_rough")
    return numbers


def check_positive(name: str, value: ArrayLike) -> Array:
    numbers = as_numbers(name, value)
    refuse(numbers <= 0, numbers, name, "must be above zero.", "not_positive")
    return numbers


def positive_number(name: str, value: ArrayLike) -> float:
    return as_number(name, check_positive(name, value))


def check_shapes(**arrays: Array) -> None:
    try:
        np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(f"These shapes do not broadcast together: {shapes}.", "shapes") from None


def unwrap(values: Array) -> float | Array:
    """Scalars in, a float out."""
    return values if values.ndim else float(values)
