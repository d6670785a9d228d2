"""All that decides a sheet's problems, and the practice code that spells it.

The code holds a hash of the sheet number, never the number, and the key opens only by the number.
Lecturers store both, so nothing here may change.
"""

import hashlib
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pipefriction.inputs.errors import InputError, excerpt, unknown_name
from pipefriction.inputs.validation import as_whole

PROBLEM_TYPES = ("head_loss", "flow", "diameter", "roughness")
SHEET_REGIMES = ("laminar", "critical", "smooth", "transitional", "rough")
SHOW_ROUGHNESS = ("transitional", "rough")  # the regimes in which a loss tells the roughness
MAX_PROBLEMS = 20

_LETTERS = "0123456789abcdefghjkmnpqrstvwxyz"  # Crockford's base 32
_MISREAD = str.maketrans("oil", "011", "- ")
_CODE_LENGTH = 12
_BITS = (32, 4, 5, 5, 1, 1, 1)  # of each of `Recipe._numbers`
_CHECK_BITS = 5 * _CODE_LENGTH - sum(_BITS)


def hashed(text: str, bits: int) -> int:
    """SHA-256 is the same on every machine and in every version, as no library's generator promises to be."""
    return int.from_bytes(hashlib.sha256(text.encode()).digest(), "big") >> (256 - bits)


def whole_number(name: str, value: object, most: int) -> int:
    if isinstance(value, bool) or (whole := as_whole(name, value, 1, most)) is None:
        message = f"{name} must be a whole number from 1 to {most}."
        raise InputError(message, "whole", details={"field": name, "low": 1, "high": most})
    return whole


def chosen(name: str, given: Iterable[str], known: Sequence[str]) -> tuple[str, ...]:
    """In the order of `known`, so that the order given changes nothing."""
    listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for each in listed:
        if each not in known:
            raise unknown_name(name.removesuffix("s"), each, known)
    return tuple(each for each in known if each in listed)


@dataclass(frozen=True)
class Recipe:
    seed: int
    types: tuple[str, ...]
    regimes: tuple[str, ...]
    problems: int
    units: str
    minor_losses: bool
    solutions: bool  # whether practice offers the worked solution; the problems are the same either way

    def __post_init__(self) -> None:
        object.__setattr__(self, "problems", whole_number("problems", self.problems, MAX_PROBLEMS))
        for name in "types", "regimes":
            if not getattr(self, name):
                raise InputError(
                    f"Choose at least one of the {name}.", "none_chosen", details={"field": name}
                )
        if "roughness" in self.types and not self._regimes_for("roughness"):
            message = (
                "A loss tells the roughness only in transitional or rough flow. Add one of those regimes."
            )
            raise InputError(message, "needs_rough", details={"field": "regimes"})

    def plan(self, index: int) -> tuple[str, str]:
        """The type and the regime of a problem, which are the same for every student."""
        unknown = self.types[index % len(self.types)]
        regimes = self._regimes_for(unknown)
        # The two lists turn together, and slip by one when they come round, so that every pair comes up.
        slipped = index // math.lcm(len(self.types), len(regimes))
        return unknown, regimes[(index + slipped) % len(regimes)]

    def _regimes_for(self, unknown: str) -> tuple[str, ...]:
        return tuple(each for each in self.regimes if unknown != "roughness" or each in SHOW_ROUGHNESS)

    @property
    def code(self) -> str:
        packed = 0
        for number, bits in zip(self._numbers(), _BITS, strict=True):
            packed = packed << bits | number
        packed = packed << _CHECK_BITS | hashed(f"code {packed}", _CHECK_BITS)
        letters = "".join(_LETTERS[packed >> 5 * place & 31] for place in reversed(range(_CODE_LENGTH)))
        return f"{letters[:4]}-{letters[4:8]}-{letters[8:]}"

    def _numbers(self) -> tuple[int, ...]:
        masks = _mask(self.types, PROBLEM_TYPES), _mask(self.regimes, SHEET_REGIMES)
        return self.seed, *masks, self.problems, self.units == "us", self.minor_losses, self.solutions


def read_code(code: str) -> Recipe:
    mistyped = InputError(f"{excerpt(code)!r} is not a practice code. Check each letter.", "practice_code")
    letters = code.lower().translate(_MISREAD) if isinstance(code, str) else ""
    if len(letters) != _CODE_LENGTH or set(letters) - set(_LETTERS):
        raise mistyped
    packed = sum(_LETTERS.index(letter) << 5 * place for place, letter in enumerate(reversed(letters)))
    packed, check = divmod(packed, 2**_CHECK_BITS)
    if check != hashed(f"code {packed}", _CHECK_BITS):
        raise mistyped
    numbers: list[int] = []
    for bits in reversed(_BITS):
        packed, number = divmod(packed, 2**bits)
        numbers.insert(0, number)
    seed, types, regimes, problems, is_us, minor_losses, solutions = numbers
    choices = _unmasked(types, PROBLEM_TYPES), _unmasked(regimes, SHEET_REGIMES)
    try:
        return Recipe(seed, *choices, problems, "us" if is_us else "si", bool(minor_losses), bool(solutions))
    except InputError:
        raise mistyped from None


def _mask(some: Sequence[str], known: Sequence[str]) -> int:
    return sum(1 << known.index(each) for each in some)


def _unmasked(mask: int, known: Sequence[str]) -> tuple[str, ...]:
    return tuple(each for place, each in enumerate(known) if mask >> place & 1)
