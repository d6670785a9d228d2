"""Reads an answer as students write one: "hf = 15,6 m.c.a."."""

import re

from pipefriction.inputs.errors import InputError
from pipefriction.inputs.numbers import MAX_LENGTH, parse_number
from pipefriction.inputs.units import DISPLAY_UNITS
from pipefriction.teaching.exercise import Exercise
from pipefriction.teaching.stock import QUANTITIES

_NAMED = re.compile(r"^\s*[^\W\d]{1,3}\s*[=≈]")
_METRES_OF_WATER = re.compile(r"m\.?c\.?a\.?$", re.IGNORECASE)
_WITH_A_UNIT = re.compile(r"[\d.,]+\s*[a-zµ]+([³3]?/[a-z]+)?", re.IGNORECASE)


def read_answer(typed: str, exercise: Exercise, decimal: str) -> float:
    """In the unit that `exercise` asks for, whichever the student names. `decimal` is the usual mark."""
    typed = typed[: 4 * MAX_LENGTH]  # still too long for a number, and quick to search
    typed = _METRES_OF_WATER.sub("m", _NAMED.sub("", typed).strip())
    if not typed:
        raise InputError("No answer.", "no_answer")
    for unit in DISPLAY_UNITS[QUANTITIES[exercise.unknown]]:
        symbol = re.escape(unit.symbol).replace("³", "[³3]")
        if named := re.fullmatch(rf"(.*[\d\s.,⁰¹²³⁴⁵⁶⁷⁸⁹]){symbol}", typed, re.IGNORECASE):
            return parse_number(named[1], decimal) * (unit.size / exercise.unit.size)
    if _WITH_A_UNIT.fullmatch(typed):
        raise InputError("Not a unit of the answer.", "answer_unit", details={"unit": exercise.unit.symbol})
    return parse_number(typed, decimal)
