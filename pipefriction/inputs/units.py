"""Quantities typed with a unit, turned into SI; and the units that the pages show."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

from pipefriction.inputs.errors import InputError, excerpt
from pipefriction.inputs.numbers import MAX_LENGTH, parse_number


class Unit(NamedTuple):
    """A number in this unit is (number - zero) * size in SI."""

    symbol: str
    size: float
    zero: float = 0.0


GRAVITY = 9.80665  # m/s²
_INCH, _FOOT, _POUND = 0.0254, 0.3048, 0.45359237
_GALLON = 231 * _INCH**3
_MM, _CM, _M, _IN, _FT = (
    Unit("mm", 1e-3),
    Unit("cm", 1e-2),
    Unit("m", 1),
    Unit("in", _INCH),
    Unit("ft", _FOOT),
)

SYSTEMS = ("si", "us")
# For each quantity: the unit of each system, then any others that a box also takes.
DISPLAY_UNITS: dict[str, tuple[Unit, ...]] = {
    "bore": (_MM, _IN, _CM, _M, _FT, Unit("µm", 1e-6)),
    "length": (_M, _FT, Unit("km", 1e3)),
    "velocity": (Unit("m/s", 1), Unit("ft/s", _FOOT)),
    "flow": (
        Unit("L/s", 1e-3),
        Unit("gal/min", _GALLON / 60),
        Unit("m³/s", 1),
        Unit("m³/h", 1 / 3600),
        Unit("L/min", 1e-3 / 60),
        Unit("ft³/s", _FOOT**3),
        Unit("gpm", _GALLON / 60),
        Unit("cfs", _FOOT**3),
    ),
    "power": (Unit("kW", 1e3), Unit("hp", 550 * _FOOT * _POUND * GRAVITY)),
    "pressure": (Unit("kPa", 1e3), Unit("psi", _POUND * GRAVITY / _INCH**2)),
    "temperature": (Unit("°C", 1), Unit("°F", 5 / 9, 32)),
    "viscosity": (Unit("mm²/s", 1e-6), Unit("ft²/s", _FOOT**2), Unit("m²/s", 1), Unit("cSt", 1e-6)),
    "density": (Unit("kg/m³", 1), Unit("lb/ft³", _POUND / _FOOT**3)),
}

_DAY = 86_400
_LENGTHS = {
    _MM: "millimet(?:er|re)s?|milimetros?",
    _CM: "centimet(?:er|re|ro)s?",
    _M: "met(?:er|re|ro)s?|mts?",
    Unit("km", 1e3): "kilomet(?:er|re|ro)s?|quilometros?",
    Unit("µm", 1e-6): "um|microns?|micromet(?:er|re|ro)s?|micras?",
    _IN: "inch(?:es)?|pol(?:egadas?)?|pulg(?:adas?)?|plg|\"|''|”|′′",
    _FT: "feet|foot|pes?|pies?|'|′",
    Unit("mft", _FOOT / 1000): "millif(?:ee|oo)t",
}
# The units of a pipe list's columns, with their other spellings as `find_unit` simplifies them.
FILE_UNITS: dict[str, dict[Unit, str]] = {
    "length": _LENGTHS,
    "flow": {
        Unit("L/s", 1e-3): "lps|(?:lts?|lit(?:er|re|ro)s?|l|dm3)(?:s|se[cg])",
        Unit("L/min", 1e-3 / 60): "lpm",
        Unit("L/h", 1e-3 / 3600): "lph|lhr",
        Unit("m³/s", 1): "cms|cumecs?|m3se[cg]",
        Unit("m³/min", 1 / 60): "cmm",
        Unit("m³/h", 1 / 3600): "cmh|m3h(?:r|ora|our)",
        Unit("m³/d", 1 / _DAY): "cmd|m3d(?:ay|ia)",
        Unit("ML/d", 1e3 / _DAY): "mlday",
        Unit("gal/min", _GALLON / 60): "(?:us)?gpm|usgalmin",
        Unit("ft³/s", _FOOT**3): "cfs",
        Unit("ft³/min", _FOOT**3 / 60): "cfm",
        Unit("MGD", 1e6 * _GALLON / _DAY): "mgald",
        Unit("IMGD", 4546.09 / _DAY): "imgd",
        Unit("acre·ft/d", 43_560 * _FOOT**3 / _DAY): "afd",
    },
    "velocity": {
        Unit("m/s", 1): "mps|mse[cg]",
        Unit("cm/s", 1e-2): "cmse[cg]",
        Unit("ft/s", _FOOT): "fps|ftsec|(?:pes|pies)s",
        Unit("ft/min", _FOOT / 60): "fpm",
    },
    "temperature": {
        Unit("°C", 1): "degc|oc|celsius",
        Unit("°F", 5 / 9, 32): "degf|of|fahrenheit",
        Unit("K", 1, 273.15): "kelvin",
    },
    "viscosity": {Unit("m²/s", 1): "m2se[cg]", Unit("mm²/s", 1e-6): "cst", Unit("ft²/s", _FOOT**2): "ft2sec"},
}
_NOT_SPELLING = re.compile(r"^(?:in|em|en) (?=\S)|(?<=[shd])\^?[-−]1$|(?<![a-z])p[eo]r(?![a-z])|[\s/._^*·°]")


def folded(text: str) -> str:
    """Without case or accents, and with ³ as 3."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=1024)
def find_unit(text: str, kind: str) -> Unit | None:
    """One of `FILE_UNITS[kind]`, however it is written: m³/h, m3h, CMH, m3.h-1."""
    spelt = _spelling(text)
    for unit, others in FILE_UNITS[kind].items():
        if spelt == _spelling(unit.symbol) or re.fullmatch(others, spelt):
            return unit
    return None


def _spelling(text: str) -> str:
    return _NOT_SPELLING.sub("", folded(text).strip())


def as_percent(fraction: float) -> float:
    """Without the noise of the last bit, so that it reads as it was typed."""
    return float(f"{100 * fraction:.15g}")


def shown_unit(quantity: str, system: str) -> Unit:
    return DISPLAY_UNITS[quantity][SYSTEMS.index(system)]


# Names and one-digit powers only: pint would otherwise work out any arithmetic that it is given.
_FACTOR = r"[^\W\d]+(?:\^-?[1-4])?"
_UNIT_AT_END = re.compile(rf"(?<=[\d.\s]){_FACTOR}(?:[/*]{_FACTOR})*$")
_BARE_POWER = re.compile(r"(?:(?<=m)|(?<=ft)|(?<=in))[23²³]")  # m3/s, ft²/s
_DIGITS = str.maketrans("²³", "23")


def parse_quantity(text: str, si_unit: str) -> float:
    """Read `"4 in"` as a number of `si_unit`. A bare number is SI already."""
    text = text.strip()
    spelt = _BARE_POWER.sub(lambda power: f"^{power[0].translate(_DIGITS)}", text[: MAX_LENGTH + 1])
    unit = _UNIT_AT_END.search(spelt) if len(text) <= MAX_LENGTH else None
    if not unit:
        return parse_number(text)
    from pint import PintError

    number = parse_number(spelt[: unit.start()])
    try:
        return float(_registry().Quantity(number, unit[0]).to(si_unit).magnitude)
    except (PintError, ValueError):
        message = f"{excerpt(unit[0])!r} is not a unit that converts to {si_unit}."
        raise InputError(message, "unit") from None


@cache
def _registry() -> Any:
    from pint import UnitRegistry  # a third of a second, so only when a unit was typed

    registry: Any = UnitRegistry()
    registry.define("gpm = gallon / minute")
    registry.define("cfs = foot ** 3 / second")
    return registry
