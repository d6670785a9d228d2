"""Round values to mark along an axis."""

import math
from collections.abc import Iterable


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is not below `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * step for step in (1, 2, 5, 10, 20) if power * step >= least)


def round_values(low: float, high: float, multiples: Iterable[float]) -> list[float]:
    """Each of `multiples` times each power of ten, from `low` to `high`."""
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    values = (float(f"{multiple}e{power}") for multiple in multiples for power in powers)
    return sorted(value for value in values if low <= value <= high)


def log_ticks(low: float, high: float, finest: Iterable[float], fewest: int = 3) -> list[float]:
    """Powers of ten; where those are too few, 1, 2 and 5 times them; or else the `finest` multiples."""
    for multiples in (1,), (1, 2, 5):
        if len(values := round_values(low, high, multiples)) >= fewest:
            return values
    return round_values(low, high, finest)


def spaced_log_ticks(low: float, high: float, multiples: Iterable[float], gap: float) -> list[float]:
    """Those of `round_values` that lie at least `gap` apart, as a share of a logarithmic axis."""
    ratio, kept = (high / low) ** gap, list[float]()
    for value in round_values(low, high, multiples):
        if not kept or value >= ratio * kept[-1]:
            kept.append(value)
    return kept


def are_powers_of_ten(values: Iterable[float]) -> bool:
    return all(math.log10(value).is_integer() for value in values)
