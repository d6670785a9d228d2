"""Quantities typed with a unit, turned into SI."""

import re
from functools import cache
from typing import Any

from pipefriction.errors import InputError, excerpt
from pipefriction.parsing import MAX_LENGTH, parse_number

# Names and one-digit powers only: pint would otherwise work out any arithmetic that it is given.
_FACTOR = r"[^\W\d]+(?:\^-?[1-4])?"
_UNIT_AT_END = re.compile(rf"(?<=[\d.\s]){_FACTOR}(?:[/*]{_FACTOR})*$")


def parse_quantity(text: str, si_unit: str) -> float:
    """Read `"4 in"` as a number of `si_unit`. A bare number is SI already."""
    text = text.strip()
    unit = _UNIT_AT_END.search(text) if len(text) <= MAX_LENGTH else None
    if not unit:
        return parse_number(text)
    from pint import PintError

    number = parse_number(text[: unit.start()])
    try:
        return float(_registry().Quantity(number, unit[0]).to(si_unit).magnitude)
    except (PintError, ValueError):
        message = f"{excerpt(unit[0])!r} is not a unit that converts to {si_unit}."
        raise InputError(message, "unit") from None


@cache
def _registry() -> Any:
    from pint import UnitRegistry  # a third of a second, so only when a unit was typed

    return UnitRegistry()
